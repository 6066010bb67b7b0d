package io.regimevol.multi;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.family.multifractal.ManyAssetStructure;

/** The particle filter and simulated maximum likelihood, for msm, bmsm, multi-msm and factor-msm. Thread-safe. */
public final class Particles {
    /** The number of particles where none is chosen, as in the paper. */
    public static final int DEFAULT_COUNT = ManyAssetStructure.DEFAULT_PARTICLES;

    private Particles() {}

    /**
     * Returns a particle filter that has seen nothing, whether or not the model has an exact one. It owns native memory,
     * so close it.
     *
     * @param particles from 1 to 4,000,000; fewer where a particle is large
     * @throws BadInputException if the model has no particle filter, or the particles are too many
     */
    public static ParticleFilter filter(Model model, int particles, long seed) {
        return new ExportedParticleFilter(model, ManyAssetStructure.cloudOf(model), particles, seed);
    }

    /**
     * Maximises the simulated likelihood (section 4.3), with the options' particles, by default {@value #DEFAULT_COUNT},
     * and the same random numbers at every point. The search is local, and takes some hundred runs of the filter.
     *
     * @throws BadInputException if the model has no particle filter, or the sample or the options cannot give an estimate
     */
    public static <M extends Model> Fit<M> fit(Spec<M> spec, FitOptions options, double[]... columns) {
        return spec.fit(options.particles() > 0 ? options : options.withParticles(DEFAULT_COUNT), columns);
    }
}
