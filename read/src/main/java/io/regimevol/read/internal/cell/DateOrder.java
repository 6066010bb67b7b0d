package io.regimevol.read.internal.cell;

import io.regimevol.BadInputException;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.Locale;

/** The order of the three numbers in a date that does not start with a four-digit year. */
public enum DateOrder {
    DMY,
    MDY,
    YMD;

    /** In place of the day of a date that does not exist. */
    public static final long INVALID = Long.MIN_VALUE;

    // Nanoseconds since 1970 fit a long within these years.
    static final int FIRST_YEAR = 1700;
    static final int LAST_YEAR = 2250;

    public static DateOrder named(String flag) {
        return switch (flag.toLowerCase(Locale.ROOT)) {
            case "dmy", "day-first" -> DMY;
            case "mdy", "month-first" -> MDY;
            case "ymd", "year-first" -> YMD;
            default -> throw new BadInputException("--date-order takes dmy, mdy or ymd, not " + Cells.quote(flag));
        };
    }

    public String flag() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Days since 1970, or {@link #INVALID}. */
    long epochDay(int first, int second, int third) {
        return switch (this) {
            case DMY -> day(third, second, first);
            case MDY -> day(third, first, second);
            case YMD -> day(first, second, third);
        };
    }

    /** The day that the text of a date, read in this order, means in another. */
    public long reread(long epochDay, DateOrder other) {
        LocalDate date = LocalDate.ofEpochDay(epochDay);
        int year = other == YMD ? date.getYear() % 100 : date.getYear();
        return switch (this) {
            case DMY -> other.epochDay(date.getDayOfMonth(), date.getMonthValue(), year);
            case MDY -> other.epochDay(date.getMonthValue(), date.getDayOfMonth(), year);
            case YMD -> other.epochDay(date.getYear() % 100, date.getMonthValue(), date.getDayOfMonth());
        };
    }

    static long day(int written, int month, int day) {
        int year = written >= 100 ? written : written + (written < 50 ? 2000 : 1900);
        boolean exists = year >= FIRST_YEAR
                && year <= LAST_YEAR
                && month >= 1
                && month <= 12
                && day >= 1
                && day <= Month.of(month).length(Year.isLeap(year));
        return exists ? LocalDate.of(year, month, day).toEpochDay() : INVALID;
    }
}
