package io.regimevol.store;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.internal.Spelling;
import io.regimevol.internal.catalogue.Catalogue;
import io.regimevol.internal.model.Family;
import io.regimevol.internal.model.Options;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Every model by the name that it has in model files and on the command line. Thread-safe. */
public final class Models {
    private Models() {}

    /** Returns the models' names. */
    public static List<String> names() {
        return Catalogue.FAMILIES.stream().map(Family::name).toList();
    }

    /** Returns one line that says what a model is. */
    public static String summary(String model) {
        return family(model).summary();
    }

    /** Returns the options that a model takes. One that takes {@code assets} models any number of series. */
    public static List<String> optionNames(String model) {
        return family(model).optionNames();
    }

    /**
     * Returns a model's spec; options that are left out take their defaults.
     *
     * @throws BadInputException if the model or an option is unknown, or an option is out of range
     */
    public static Spec<?> spec(String model, Map<String, String> options) {
        Family family = family(model);
        for (String option : options.keySet()) {
            if (!family.optionNames().contains(option)) {
                throw new BadInputException(family.name() + " has no option \"" + option + "\""
                        + Spelling.hint(option, family.optionNames()) + "; it takes "
                        + (family.optionNames().isEmpty() ? "none" : String.join(", ", family.optionNames())));
            }
        }
        return family.factory().apply(new Options(options));
    }

    private static Family family(String model) {
        for (Family family : Catalogue.FAMILIES) {
            if (family.name().equals(model.strip().toLowerCase(Locale.ROOT))) {
                return family;
            }
        }
        throw new BadInputException("unknown model \"" + model + "\"" + Spelling.hint(model, names())
                + "; the models are " + String.join(", ", names()));
    }
}
