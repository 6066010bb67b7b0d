package io.regimevol.multi;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.internal.family.multifractal.cloud.CloudModel;
import io.regimevol.internal.family.multifractal.cloud.SampledFilter;

/** Gives the particle filter its exported type. */
final class ExportedParticleFilter extends SampledFilter implements ParticleFilter {
    ExportedParticleFilter(Model model, CloudModel cloud, int particles, long seed) {
        super(model, cloud, particles, seed);
    }

    @Override
    protected Filter resized(int particles) {
        return new ExportedParticleFilter(model(), structure, particles, seed);
    }
}
