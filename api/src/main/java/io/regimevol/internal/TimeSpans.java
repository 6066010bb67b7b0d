package io.regimevol.internal;

import io.regimevol.BadInputException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spans of time as a user types them. */
public final class TimeSpans {
    private static final Pattern SPAN = Pattern.compile("(\\d{1,9}) ?(us|ms|s|sec|m|min|h|d)");

    private TimeSpans() {}

    public static Duration parse(String flag, String text) {
        if (text.strip().equals("0")) {
            return Duration.ZERO;
        }
        Matcher match = SPAN.matcher(text.strip());
        if (!match.matches()) {
            throw new BadInputException(flag + " takes a span such as 500ms, 10s, 5m, 1h or 1d, not '" + text + "'");
        }
        ChronoUnit unit = switch (match.group(2)) {
            case "us" -> ChronoUnit.MICROS;
            case "ms" -> ChronoUnit.MILLIS;
            case "s", "sec" -> ChronoUnit.SECONDS;
            case "m", "min" -> ChronoUnit.MINUTES;
            case "h" -> ChronoUnit.HOURS;
            default -> ChronoUnit.DAYS;
        };
        return Duration.of(Long.parseLong(match.group(1)), unit);
    }

    /** The span in its largest whole unit, as {@link #parse} takes it; to the microsecond. */
    public static String format(Duration span) {
        long count = span.dividedBy(Duration.ofNanos(1000));
        String[] units = {"us", "ms", "s", "m", "h", "d"};
        int[] ratios = {1000, 1000, 60, 60, 24};
        int unit = 0;
        while (unit < ratios.length && count % ratios[unit] == 0) {
            count /= ratios[unit++];
        }
        return count + units[unit];
    }
}
