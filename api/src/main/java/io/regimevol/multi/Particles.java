package io.regimevol.multi;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Spec;
import java.util.List;

/** The particle filter and simulated maximum likelihood, for msm, bmsm, multi-msm and factor-msm. Thread-safe. */
public final class Particles {
    /** The number of particles where none is chosen, as in the paper. */
    public static final int DEFAULT_COUNT = 10_000;

    private Particles() {}

    /**
     * Returns a particle filter that has seen nothing, whether or not the model has an exact one. It owns native memory,
     * so close it.
     *
     * @param particles from 1 to 4,000,000; fewer where a particle is large
     * @throws BadInputException if the model has no particle filter, or the particles are too many
     */
    public static ParticleFilter filter(Model model, int particles, long seed) {
        return new SystematicFilter(model, shapeOf(model.spec()).build(model.parameters()), particles, seed);
    }

    /**
     * Maximises the simulated likelihood (section 4.3), with the options' particles, by default {@value #DEFAULT_COUNT},
     * and the same random numbers at every point. The search is local, and takes some hundred runs of the filter.
     *
     * @throws BadInputException if the model has no particle filter, or the sample or the options cannot give an estimate
     */
    public static <M extends Model> Fit<M> fit(Spec<M> spec, FitOptions options, double[]... columns) {
        Shape shape = shapeOf(spec);
        FitOptions simulated = options.particles() > 0 ? options : options.withParticles(DEFAULT_COUNT);
        return ManyAssetEstimator.fit(spec, shape, simulated, simulated.particles(), columns);
    }

    private static Shape shapeOf(Spec<?> spec) {
        if (spec instanceof ManyAssetSpec<?> many) {
            return many.shape;
        }
        if (!List.of("msm", "bmsm").contains(spec.name())) {
            throw new BadInputException(
                    spec.name() + " takes no particles; they are for msm, bmsm, multi-msm and factor-msm");
        }
        if (spec.options().containsKey("own")) {
            throw new BadInputException(spec.name() + " takes no particles when a frequency has its own parameter");
        }
        return new MultiShape(
                spec.assets(), Integer.parseInt(spec.options().getOrDefault("k", "")), Multipliers.BINOMIAL);
    }
}
