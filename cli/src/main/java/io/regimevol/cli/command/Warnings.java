package io.regimevol.cli.command;

import io.regimevol.Filter;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.multi.ParticleFilter;
import io.regimevol.realized.RealizedFilter;
import io.regimevol.store.SavedModel;
import java.math.BigDecimal;
import java.util.List;

/** The warnings that go with a result. They come after it, so that a long result does not scroll them away. */
final class Warnings {
    private Warnings() {}

    /** Prints a result and then the warnings on standard error, even if the reader left early, as head does. */
    static void follow(Streams streams, List<String> sentences, Runnable printResult) {
        try {
            printResult.run();
            streams.out().flush();
        } finally {
            streams.warn(sentences);
        }
    }

    /** Adds them under a table that goes to a file or a pipe, where standard error may not be kept. */
    static void printBelowTable(Streams streams, List<String> sentences) {
        if (!streams.interactive()) {
            for (String warning : sentences) {
                Table.line(streams.out(), "\nwarning: " + warning);
            }
        }
    }

    /** The warnings stored in a model file, worded so that the reader knows that they are about the fit. */
    static List<String> ofFit(SavedModel saved) {
        return saved.warnings().stream()
                .map("when this model was fitted: "::concat)
                .toList();
    }

    /** What a filter itself knows to be amiss with its forecasts. */
    static List<String> ofFilter(Filter filter, int horizon) {
        if (filter instanceof ParticleFilter cloud) {
            return cloud.warnings();
        }
        if (filter instanceof RealizedFilter realized) {
            int first = realized.firstNegativeHorizon(horizon);
            if (first > 0) {
                return List.of("the forecast of realized variance is negative at horizon " + first + " ("
                        + Table.number(realized.expectedRealizedVariance(first))
                        + "), so a small positive variance stands in for it; a model fitted with --variant logs is"
                        + " never negative");
            }
        }
        return List.of();
    }

    /** Notices a tail probability given as {@code --level}, which is a confidence. */
    static List<String> ofLevel(double level) {
        if (!(level > 0 && level < 0.5)) {
            return List.of();
        }
        BigDecimal given = BigDecimal.valueOf(level).stripTrailingZeros();
        return List.of("--level is a confidence, and " + given.toPlainString()
                + " asks for a loss that is exceeded in most periods; "
                + BigDecimal.ONE.subtract(given).toPlainString() + " was probably meant");
    }
}
