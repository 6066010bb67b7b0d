package io.regimevol.internal.spec;

import io.regimevol.BadInputException;
import io.regimevol.internal.Spelling;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A kind of model, as files and the command line name it.
 *
 * @param summary one line for help texts
 * @param optionNames the options that it takes; one named {@code assets} is set from the number of columns
 * @param parser makes a structure from options, each of which may be absent
 */
public record Family(String name, String summary, List<String> optionNames, Function<Options, Structure> parser) {
    /** Returns the structure that options describe, or refuses one that is unknown or out of range. */
    public Structure parse(Map<String, String> options) {
        for (String option : options.keySet()) {
            if (!optionNames.contains(option)) {
                throw new BadInputException(
                        name + " has no option \"" + option + "\"" + Spelling.hint(option, optionNames) + "; it takes "
                                + (optionNames.isEmpty() ? "none" : String.join(", ", optionNames)));
            }
        }
        return parser.apply(new Options(options));
    }
}
