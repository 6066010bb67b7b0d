package io.regimevol.cli.hypothesis;

import io.regimevol.Spec;
import io.regimevol.internal.ParameterValues;
import java.util.Map;
import java.util.Optional;

/** Tells from two structures whether one is a restriction of the other. */
final class Nesting {
    private Nesting() {}

    /** Returns why a likelihood ratio of the two has no chi-squared law, if their structures show a reason. */
    static Optional<String> obstacle(Spec<?> narrow, Spec<?> wide) {
        if (!narrow.name().equals(wide.name()) || !narrow.observes().equals(wide.observes())) {
            return Optional.of("they are different models");
        }
        if (!narrow.options().getOrDefault("regimes", "").equals(wide.options().getOrDefault("regimes", ""))) {
            return Optional.of("the ratio has no chi-squared law for the number of regimes");
        }
        for (String name : ParameterValues.names(narrow.parameters())) {
            if (!ParameterValues.names(wide.parameters()).contains(name)) {
                return Optional.of("only the first has the parameter " + name);
            }
        }
        for (Map.Entry<String, String> option : narrow.options().entrySet()) {
            if (!option.getValue().equals(wide.options().get(option.getKey()))
                    && !removesParameters(wide, option.getKey(), option.getValue())) {
                return Optional.of("they differ in " + option.getKey() + ", which is no restriction of parameters");
            }
        }
        return Optional.empty();
    }

    private static boolean removesParameters(Spec<?> spec, String option, String value) {
        return spec.withOption(option, value).parameters().size()
                < spec.parameters().size();
    }
}
