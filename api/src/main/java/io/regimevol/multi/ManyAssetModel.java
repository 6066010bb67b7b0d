package io.regimevol.multi;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.Smoothed;
import io.regimevol.internal.Checks;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.particle.ChainModel;
import io.regimevol.internal.particle.CloudFilter;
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
        return twin == null ? newCloudFilter() : new TwinFilter(this, twin.newFilter());
    }

    private CloudFilter newCloudFilter() {
        return spec.particles > 0
                ? new SystematicFilter(this, structure, spec.particles, spec.seed)
                : new ExactFilter(this, structure);
    }

    @Override
    public final double[][] simulate(int periods, long seed) {
        Checks.simulationLength(spec, periods);
        return twin == null ? Trajectory.simulate(structure, periods, seed) : twin.simulate(periods, seed);
    }

    /** Smooths over the whole sample if the filter is exact; with particles, over the next 50 to 99 periods. */
    @Override
    public final Smoothed smooth(double[]... columns) {
        if (twin != null) {
            return twin.smooth(columns);
        }
        Checks.sample(spec, columns);
        try (CloudFilter filter = newCloudFilter()) {
            return Smoothed.of(stateNames, filter.smooth(columns));
        }
    }
}
