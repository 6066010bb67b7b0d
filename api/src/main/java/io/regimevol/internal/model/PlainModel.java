package io.regimevol.internal.model;

import io.regimevol.Parameter;
import io.regimevol.internal.estimate.NestedFits;
import io.regimevol.internal.shock.ShockFamily;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.LikelihoodStructure;
import io.regimevol.internal.spec.Structure;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A model of any structure without an exported class, for the fits that a fit makes on its way. */
public final class PlainModel extends AbstractModel {
    private PlainModel(DeclaredSpec<?> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    public static DeclaredSpec<PlainModel> spec(Structure structure) {
        return new DeclaredSpec<>(structure, PlainModel::new);
    }

    /** Returns the estimates of a nested structure, or nothing if it has no regular maximum. */
    public static Optional<Map<String, Double>> estimates(NestedFits fits, LikelihoodStructure nested) {
        return fits.estimates(spec(nested), nested::problem);
    }

    /** Returns the simpler structures' maxima, as points of a model with these parameters and errors. */
    public static List<double[]> maxima(
            NestedFits fits,
            List<? extends LikelihoodStructure> simpler,
            ShockFamily shocks,
            List<Parameter> parameters) {
        return simpler.stream()
                .flatMap(nested -> estimates(fits, nested).stream())
                .map(estimates -> NestedFits.padded(shocks.nesting(estimates), parameters))
                .toList();
    }
}
