package io.regimevol.cli.command;

import io.regimevol.cli.output.Streams;
import java.math.BigDecimal;
import java.util.List;

/** Notices a tail probability given as {@code --level}, which is a confidence. */
public final class LevelWarnings {
    private LevelWarnings() {}

    /** Returns one warning for a level between 0 and 0.5, and none for any other. */
    public static List<String> warnings(double level) {
        if (!(level > 0 && level < 0.5)) {
            return List.of();
        }
        BigDecimal given = BigDecimal.valueOf(level).stripTrailingZeros();
        return List.of("--level is a confidence, and " + given.toPlainString()
                + " asks for a loss that is exceeded in most periods; "
                + BigDecimal.ONE.subtract(given).toPlainString() + " was probably meant");
    }

    /** Writes that warning, if there is one, to standard error. */
    public static void warn(double level, Streams streams) {
        for (String warning : warnings(level)) {
            streams.note("warning: " + warning);
        }
    }
}
