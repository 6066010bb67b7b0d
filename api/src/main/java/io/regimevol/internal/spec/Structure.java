package io.regimevol.internal.spec;

import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.kernel.bank.Bank;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** All that a model declares once its options are settled. Immutable. {@code theta} holds the parameters in order. */
public interface Structure {
    Family family();

    /** Returns the options, from which the family parses this structure again. */
    Map<String, String> options();

    /** Returns the options with some changed, given as alternating names and values. */
    default Map<String, String> optionsWith(Object... namesAndValues) {
        Map<String, String> changed = new LinkedHashMap<>(options());
        changed.putAll(Options.of(namesAndValues));
        return changed;
    }

    List<Parameter> parameters();

    default List<Spec.Observed> observes() {
        return List.of(Spec.Observed.RETURN);
    }

    default List<String> stateNames() {
        return List.of();
    }

    default boolean hasDensity() {
        return true;
    }

    default boolean hasExactLikelihood() {
        return hasDensity();
    }

    /** Returns the structure that has these parameters, where the options leave their number open. */
    default Structure withParameters(Set<String> names) {
        return this;
    }

    /** Returns the model at parameters that are each in range, or refuses them if together they make none. */
    Dynamics at(double[] theta);

    <M extends Model> FitResult<M> fit(DeclaredSpec<M> spec, FitOptions options, double[][] columns);

    /** Returns a bank with one of these models to a vector lane, if the kernel has one for just this structure. */
    default Optional<Bank> inLanes(List<double[]> thetas) {
        return Optional.empty();
    }
}
