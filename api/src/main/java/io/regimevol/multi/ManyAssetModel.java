package io.regimevol.multi;

import io.regimevol.Filter;
import io.regimevol.internal.family.multifractal.cloud.CloudDynamics;
import io.regimevol.internal.family.multifractal.cloud.CloudModel;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.spec.DeclaredSpec;
import java.util.Map;

/** What the two many-asset models do alike. With particles, they smooth over the next 50 to 99 periods only. */
abstract class ManyAssetModel extends AbstractModel {
    ManyAssetModel(DeclaredSpec<?> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /** Returns a {@link ParticleFilter} if the spec has particles, and else an exact filter. */
    @Override
    public final Filter newFilter() {
        return dynamics instanceof CloudDynamics(CloudModel cloud, int particles, long seed) && particles > 0
                ? new ExportedParticleFilter(this, cloud, particles, seed)
                : super.newFilter();
    }
}
