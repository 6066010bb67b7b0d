package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The year, month, day, minute or second that a user typed, in nanoseconds with both ends included.
 *
 * @param absolute whether it had an offset; otherwise it is compared with the file's clock as written
 */
public record DateRange(long first, long last, boolean absolute) {
    private static final Pattern ISO = Pattern.compile("(\\d{4})(?:[-/.]?(\\d\\d?)(?:[-/.]?(\\d\\d?)"
            + "(?:[T ](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d{1,9}))?)?(Z|[-+]\\d\\d(?::?\\d\\d)?)?)?)?)?");
    private static final ChronoUnit[] UNITS = {
        ChronoUnit.YEARS,
        ChronoUnit.MONTHS,
        ChronoUnit.DAYS,
        ChronoUnit.HOURS,
        ChronoUnit.MINUTES,
        ChronoUnit.SECONDS,
        ChronoUnit.NANOS
    };

    public static DateRange parse(String text, String flag) {
        Matcher match = ISO.matcher(text.strip());
        String refusal = flag + " takes a date such as 2003-10-30 or 2003-10-30T17:00, not '" + text + "'";
        if (!match.matches() || text.matches("\\d{5,7}")) {
            throw new BadInputException(refusal);
        }
        int[] fields = {0, 1, 1, 0, 0, 0, 0};
        int given = 0;
        for (; given < fields.length && match.group(given + 1) != null; given++) {
            String digits = match.group(given + 1);
            fields[given] = Integer.parseInt(given == 6 ? (digits + "00000000").substring(0, 9) : digits);
        }
        try {
            LocalDateTime start =
                    LocalDateTime.of(fields[0], fields[1], fields[2], fields[3], fields[4], fields[5], fields[6]);
            String offset = match.group(8);
            ZoneOffset zone = offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset);
            return new DateRange(nanos(start, zone), nanos(start.plus(1, UNITS[given - 1]), zone) - 1, offset != null);
        } catch (DateTimeException e) {
            throw new BadInputException(refusal, e);
        }
    }

    /** Saturates, so that a bound such as 9999-12-31 means "to the end". */
    private static long nanos(LocalDateTime time, ZoneOffset zone) {
        return Math.clamp(time.toEpochSecond(zone), -9_200_000_000L, 9_200_000_000L) * 1_000_000_000L
                + time.get(ChronoField.NANO_OF_SECOND);
    }
}
