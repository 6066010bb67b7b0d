package io.regimevol.msm;

import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.multifractal.Structure;
import java.util.List;
import java.util.Map;

/** A {@link Structure} as a spec. */
abstract class MultifractalSpec<M extends Model> implements Spec<M> {
    final Structure structure;

    MultifractalSpec(Structure structure) {
        this.structure = structure;
    }

    static Spec<?> of(Structure structure) {
        return structure.series() == 1
                ? Msm.spec(structure.k(), structure.own(), structure.ownFrequency())
                : BivariateMsm.spec(structure.k(), structure.own(), structure.ownFrequency());
    }

    @Override
    public final String name() {
        return structure.series() == 1 ? "msm" : "bmsm";
    }

    @Override
    public final Map<String, String> options() {
        return structure.options();
    }

    @Override
    public final List<Parameter> parameters() {
        return structure.parameters();
    }

    @Override
    public final int assets() {
        return structure.series();
    }

    @Override
    public final String toString() {
        return name() + options();
    }
}
