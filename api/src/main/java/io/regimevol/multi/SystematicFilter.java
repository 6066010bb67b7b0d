package io.regimevol.multi;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.internal.particle.ChainModel;
import io.regimevol.internal.particle.SampledFilter;

/** Gives the particle filter its public type. */
final class SystematicFilter extends SampledFilter implements ParticleFilter {
    SystematicFilter(Model model, ChainModel structure, int particles, long seed) {
        super(model, structure, particles, seed);
    }

    @Override
    protected Filter scratch() {
        return new SystematicFilter(model(), structure, particles(), seed);
    }
}
