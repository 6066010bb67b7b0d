package io.regimevol.internal.family.multifractal;

import io.regimevol.PathSampler;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.model.LawForecast;
import io.regimevol.internal.shock.FeedbackSampler;
import io.regimevol.internal.shock.Law;
import io.regimevol.internal.shock.ScaleMixture;
import io.regimevol.internal.shock.ShockLaw;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** A portfolio's forecast under {@link Extensions}: the paper's moments times the variance factor, in the model's error law. */
final class ExtendedForecast implements LawForecast {
    private final ExtendedFilter filter;
    private final PortfolioForecast moments;
    private final double first;
    private final double second;
    private final ShockLaw errors;
    private final ScaleMixture mixture;
    private final double[] deviations;
    private long mixtureVersion = -1;

    ExtendedForecast(ExtendedFilter filter, double first, double second) {
        this.filter = filter;
        this.first = first;
        this.second = second;
        Cascade cascade = filter.cascade;
        moments = new PortfolioForecast(filter, first, second);
        errors = filter.extensions.shocks().at(cascade.added(), 0);
        int last = cascade.structure.series() - 1;
        deviations = Vectors.generate(
                cascade.lattice.levels(),
                level -> Math.sqrt(CascadePath.portfolioVariance(
                        first * cascade.deviation(0, level), second * cascade.deviation(last, level), cascade.rho())));
        mixture = errors.mixture(deviations.length);
    }

    @Override
    public Law law() {
        if (mixtureVersion != filter.version()) {
            double[] masses = filter.predictedLevels();
            double scale = Math.exp(0.5 * filter.factor.log());
            mixture.clear(0);
            for (int level = 0; level < masses.length; level++) {
                mixture.add(masses[level], scale * deviations[level]);
            }
            mixtureVersion = filter.version();
        }
        return mixture;
    }

    @Override
    public double mean() {
        return moments.mean();
    }

    @Override
    public double variance(int horizon) {
        return moments.variance(horizon);
    }

    @Override
    public double cumulativeVariance(int horizon) {
        return moments.cumulativeVariance(horizon);
    }

    @Override
    public void termStructure(double[] variance, double[] cumulativeVariance) {
        moments.termStructure(variance, cumulativeVariance);
    }

    @Override
    public PathSampler paths() {
        filter.version();
        Function<RandomGenerator, CascadePath> paths = CascadePath.from(filter.cascade, filter.chain.export());
        Extensions extensions = filter.extensions;
        double[] added = filter.cascade.added();
        double[] frozen = new double[VarianceFactor.VALUES];
        filter.factor.save(frozen);
        return new FeedbackSampler(errors, () -> {
            VarianceFactor factor = new VarianceFactor(extensions, added);
            factor.restore(frozen);
            return new ExtendedFuture(paths, factor, first, second);
        });
    }
}
