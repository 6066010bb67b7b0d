package io.regimevol.internal.family.multifractal;

import io.regimevol.PathSampler;
import io.regimevol.internal.horizon.VarianceChain;
import io.regimevol.internal.shock.FeedbackSampler;
import io.regimevol.internal.shock.Law;
import io.regimevol.internal.shock.ScaleMixture;
import io.regimevol.internal.shock.ShockLaw;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** A portfolio's forecast under {@link Extensions}: the paper's moments times the variance factor, in the model's error law. */
final class ExtendedForecast extends PortfolioForecast {
    private final ExtendedFilter filter;
    private final ShockLaw errors;
    private final ScaleMixture mixture;

    ExtendedForecast(ExtendedFilter filter, double first, double second) {
        super(filter, first, second);
        this.filter = filter;
        errors = filter.extensions.shocks().at(filter.cascade.added(), 0);
        mixture = errors.mixture(deviations.length);
    }

    @Override
    Law mix(double[] masses) {
        double scale = Math.exp(0.5 * filter.factor.log());
        mixture.clear(0);
        for (int level = 0; level < deviations.length; level++) {
            mixture.add(masses[level], scale * deviations[level]);
        }
        return mixture;
    }

    @Override
    public Optional<VarianceChain> varianceChain() {
        return Optional.empty();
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
