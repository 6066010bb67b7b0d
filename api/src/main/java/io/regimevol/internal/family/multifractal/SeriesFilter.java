package io.regimevol.internal.family.multifractal;

import io.regimevol.PathSampler;
import io.regimevol.UnivariateFilter;
import io.regimevol.internal.horizon.ChainForecast;
import io.regimevol.internal.horizon.VarianceChain;
import io.regimevol.internal.model.OneAssetFilter;
import io.regimevol.internal.shock.Law;
import java.util.Optional;

/** The filter of one series, which answers for the forecast of one unit of it. */
interface SeriesFilter extends UnivariateFilter, OneAssetFilter, ChainForecast {
    PortfolioForecast unit();

    @Override
    default Law law() {
        return unit().law();
    }

    @Override
    default double mean() {
        return unit().mean();
    }

    @Override
    default double variance(int horizon) {
        return unit().variance(horizon);
    }

    @Override
    default double cumulativeVariance(int horizon) {
        return unit().cumulativeVariance(horizon);
    }

    @Override
    default void termStructure(double[] variance, double[] cumulativeVariance) {
        unit().termStructure(variance, cumulativeVariance);
    }

    @Override
    default Optional<VarianceChain> varianceChain() {
        return unit().varianceChain();
    }

    @Override
    default PathSampler paths() {
        return unit().paths();
    }
}
