package io.regimevol.internal;

import io.regimevol.BadInputException;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Converts between parameters by name and the array in a spec's order. */
public final class ParameterValues {
    private static final int MOST_LISTED = 24;

    private ParameterValues() {}

    /** Returns the values in order, defaults filled in. One refusal names all that is unknown, missing or wrong. */
    public static double[] toArray(Spec<?> spec, Map<String, Double> named) {
        List<Parameter> parameters = spec.parameters();
        Map<String, Double> unknown = new LinkedHashMap<>(named);
        List<String> faults = new ArrayList<>();
        double[] values = new double[parameters.size()];
        for (int i = 0; i < values.length; i++) {
            Parameter parameter = parameters.get(i);
            Double given = unknown.remove(parameter.name());
            values[i] = given != null ? given : parameter.defaultValue().orElse(Double.NaN);
            if (!parameter.allows(values[i])) {
                faults.add(given == null ? missing(parameter) : outOfRange(parameter, given));
            }
        }
        faults.addAll(
                0,
                unknown.keySet().stream()
                        .limit(MOST_LISTED)
                        .map(name -> unknown(spec, name))
                        .toList());
        if (!faults.isEmpty()) {
            throw new BadInputException(String.join("; ", faults.subList(0, Math.min(faults.size(), MOST_LISTED))));
        }
        return values;
    }

    /** Returns the values by name, in order, unchecked. */
    public static Map<String, Double> toMap(Spec<?> spec, double[] values) {
        return toMap(spec.parameters(), values);
    }

    public static Map<String, Double> toMap(List<Parameter> parameters, double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            named.put(parameters.get(i).name(), values[i]);
        }
        return Collections.unmodifiableMap(named);
    }

    /** Returns a parameter's place in the order, or refuses an unknown name. */
    public static int indexOf(Spec<?> spec, String name) {
        int index = names(spec.parameters()).indexOf(name);
        if (index < 0) {
            throw new BadInputException(unknown(spec, name));
        }
        return index;
    }

    public static String outOfRange(Parameter parameter, double value) {
        return "parameter " + parameter.name() + " = " + value + " is out of range (" + parameter + ")";
    }

    private static String missing(Parameter parameter) {
        return "parameter " + parameter.name() + " is missing (" + parameter + ")";
    }

    private static String unknown(Spec<?> spec, String name) {
        List<String> names = names(spec.parameters());
        String hint = Spelling.hint(name, names);
        boolean list = hint.isEmpty() && names.size() <= MOST_LISTED;
        return spec.name() + " has no parameter \"" + name + "\""
                + (list ? " (it has " + String.join(", ", names) + ")" : hint);
    }

    public static List<String> names(List<Parameter> parameters) {
        return parameters.stream().map(Parameter::name).toList();
    }
}
