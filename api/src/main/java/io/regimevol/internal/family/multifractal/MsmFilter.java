package io.regimevol.internal.family.multifractal;

import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.UnivariateFilter;
import io.regimevol.internal.Checks;
import io.regimevol.internal.horizon.ChainForecast;
import io.regimevol.internal.horizon.VarianceChain;
import io.regimevol.internal.model.LawForecast;
import io.regimevol.internal.model.ScaledForecast;
import io.regimevol.internal.shock.Law;
import java.util.Optional;

/** The exact filter of one series. */
final class MsmFilter extends CascadeFilter implements UnivariateFilter, LawForecast, ChainForecast {
    private final PortfolioForecast forecast = new PortfolioForecast(this, 1, 0);

    MsmFilter(Model model, Cascade cascade) {
        super(model, cascade);
    }

    @Override
    public double update(double value) {
        requireOpen();
        Checks.observation(value);
        return count(step(value, value));
    }

    @Override
    public double updateOver(double periods, double value) {
        requireOpen();
        Checks.span(periods);
        Checks.observation(value);
        return count(step(periods, value, value));
    }

    @Override
    public Forecast forecast(double... weights) {
        requireOpen();
        return ScaledForecast.of(this, weights);
    }

    @Override
    public Law law() {
        return forecast.law();
    }

    @Override
    public double mean() {
        return forecast.mean();
    }

    @Override
    public double variance(int horizon) {
        return forecast.variance(horizon);
    }

    @Override
    public double cumulativeVariance(int horizon) {
        return forecast.cumulativeVariance(horizon);
    }

    @Override
    public void termStructure(double[] variance, double[] cumulativeVariance) {
        forecast.termStructure(variance, cumulativeVariance);
    }

    @Override
    public Optional<VarianceChain> varianceChain() {
        return forecast.varianceChain();
    }

    @Override
    public PathSampler paths() {
        return forecast.paths();
    }
}
