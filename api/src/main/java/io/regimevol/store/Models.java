package io.regimevol.store;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.internal.Spelling;
import io.regimevol.internal.spec.DeclaredSpec;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** Every model by the name that it has in model files and on the command line. Thread-safe. */
public final class Models {
    private Models() {}

    /** Returns the models' names. */
    public static List<String> names() {
        return Catalogue.MODELS.stream().map(entry -> entry.get().name()).toList();
    }

    /** Returns one line that says what a model is. */
    public static String summary(String model) {
        return find(model).structure().family().summary();
    }

    /** Returns the options that a model takes. One that takes {@code assets} models any number of series. */
    public static List<String> optionNames(String model) {
        return find(model).structure().family().optionNames();
    }

    /**
     * Returns a model's spec; options that are left out take their defaults.
     *
     * @throws BadInputException if the model or an option is unknown, or an option is out of range
     */
    public static Spec<?> spec(String model, Map<String, String> options) {
        DeclaredSpec<?> spec = find(model);
        return spec.with(spec.structure().family().parse(options));
    }

    /**
     * Returns a model's spec for data with these columns, which settle the options that are left open: {@code assets},
     * {@code regressors}, and {@code observe} where it is {@code auto}. That takes realized variance before a range.
     */
    public static Spec<?> spec(String model, Map<String, String> options, List<Spec.Observed> columns) {
        Map<String, String> settled = new LinkedHashMap<>(options);
        if (optionNames(model).contains("assets")) {
            settled.putIfAbsent("assets", Integer.toString(Collections.frequency(columns, Spec.Observed.RETURN)));
        }
        if (optionNames(model).contains("regressors") && columns.contains(Spec.Observed.REGRESSOR)) {
            settled.putIfAbsent(
                    "regressors", Integer.toString(Collections.frequency(columns, Spec.Observed.REGRESSOR)));
        }
        if (observesWhatThereIs(model, options)) {
            String range = columns.contains(Spec.Observed.RANGE) ? "range" : "returns";
            settled.put("observe", columns.contains(Spec.Observed.REALIZED_VARIANCE) ? "realized" : range);
        }
        return spec(model, settled);
    }

    /** Tells whether the option {@code observe} is {@code auto}, as given or by default, and so left to the data. */
    public static boolean observesWhatThereIs(String model, Map<String, String> options) {
        return optionNames(model).contains("observe")
                && "auto"
                        .equalsIgnoreCase(options.getOrDefault(
                                "observe", spec(model, Map.of()).options().get("observe")));
    }

    private static DeclaredSpec<?> find(String model) {
        for (Supplier<Spec<?>> entry : Catalogue.MODELS) {
            Spec<?> spec = entry.get();
            if (spec.name().equals(model.strip().toLowerCase(Locale.ROOT))) {
                return (DeclaredSpec<?>) spec;
            }
        }
        throw new BadInputException("unknown model \"" + model + "\"" + Spelling.hint(model, names())
                + "; the models are " + String.join(", ", names()));
    }
}
