package io.regimevol.multi;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.internal.particle.ChainModel;
import io.regimevol.internal.particle.SampledFilter;
import java.util.List;

/** Gives the particle filter its public type. */
final class SystematicFilter extends SampledFilter implements ParticleFilter {
    /** Stand-ins for a warm-up: a cloud that is mostly padding, and one of several tiles. */
    private static final int FEW = 50;

    private static final int MANY = 1100;

    SystematicFilter(Model model, ChainModel structure, int particles, long seed) {
        super(model, structure, particles, seed);
    }

    @Override
    protected Filter scratch() {
        return new SystematicFilter(model(), structure, particles(), seed);
    }

    @Override
    protected List<Filter> standIns() {
        return List.of(
                new SystematicFilter(model(), structure, FEW, seed),
                new SystematicFilter(model(), structure, MANY, seed));
    }
}
