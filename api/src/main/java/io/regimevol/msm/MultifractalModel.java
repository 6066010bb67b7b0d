package io.regimevol.msm;

import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Options;
import java.util.Map;

/** What the models of one series and of two do alike. */
abstract class MultifractalModel extends AbstractModel {
    MultifractalModel(DeclaredSpec<?> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /** Returns the number of frequencies. */
    public final int k() {
        return new Options(spec().options()).integer("k", 0);
    }
}
