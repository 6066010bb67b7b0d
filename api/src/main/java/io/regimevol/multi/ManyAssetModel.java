package io.regimevol.multi;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.Smoothed;
import io.regimevol.internal.Checks;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.particle.ChainModel;
import io.regimevol.internal.particle.ExactFilter;
import io.regimevol.internal.particle.Trajectory;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the two many-asset models do alike. */
abstract class ManyAssetModel extends AbstractModel {
    final ChainModel structure;
    private final ManyAssetSpec<?> spec;
    private final List<String> stateNames;
    private final @Nullable Model twin;

    ManyAssetModel(ManyAssetSpec<?> spec, Map<String, Double> parameters) {
        super(spec, parameters);
        this.spec = spec;
        structure = spec.shape.build(parameters());
        stateNames = List.copyOf(spec.shape.stateNames());
        twin = spec.twin().<Model>map(exact -> exact.model(parameters())).orElse(null);
    }

    @Override
    public final List<String> stateNames() {
        return stateNames;
    }

    /** Returns a {@link ParticleFilter} if the spec has particles, and else an exact filter. */
    @Override
    public final Filter newFilter() {
        if (spec.particles > 0) {
            return new SystematicFilter(this, structure, spec.particles, spec.seed);
        }
        return twin == null ? new ExactFilter(this, structure) : new TwinFilter(this, twin.newFilter());
    }

    @Override
    public final double[][] simulate(int periods, long seed) {
        Checks.simulationLength(spec, periods);
        return twin == null ? Trajectory.simulate(structure, periods, seed) : twin.simulate(periods, seed);
    }

    /**
     * {@inheritDoc}
     *
     * @throws BadInputException if the spec has particles
     */
    @Override
    public final Smoothed smooth(double[]... columns) {
        if (spec.particles > 0) {
            throw new BadInputException("this " + spec.name() + " model runs on particles, which give filtered states"
                    + " only; smoothing needs a state small enough for the exact filter");
        }
        if (twin != null) {
            return twin.smooth(columns);
        }
        Checks.sample(spec, columns);
        try (ExactFilter filter = new ExactFilter(this, structure)) {
            return Smoothed.of(stateNames, filter.smooth(columns));
        }
    }
}
