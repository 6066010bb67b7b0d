package io.regimevol.cli.quotes;

import io.regimevol.sampling.QuoteVerdict;
import java.util.Arrays;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** The note that says what became of the quotes. */
public final class QuoteCounts {
    private QuoteCounts() {}

    public static String of(ToLongFunction<QuoteVerdict> count, long outsideHours) {
        String outside = outsideHours == 0 ? "" : "; " + outsideHours + " of the accepted lie outside --hours";
        return Arrays.stream(QuoteVerdict.values())
                .filter(verdict -> verdict == QuoteVerdict.ACCEPTED || count.applyAsLong(verdict) > 0)
                .map(verdict -> count.applyAsLong(verdict) + " " + words(verdict))
                .collect(Collectors.joining(", ", "quotes: ", outside));
    }

    static String words(QuoteVerdict verdict) {
        return switch (verdict) {
            case ACCEPTED -> "accepted";
            case LATE -> "late";
            case REPEATED -> "repeated";
            case CROSSED -> "crossed";
            case NOT_POSITIVE -> "zero or negative";
            case NOT_FINITE -> "NaN or infinite";
            case BAD_TIME -> "with a wild stamp";
        };
    }
}
