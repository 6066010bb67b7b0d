package io.regimevol.sampling;

import static io.regimevol.sampling.TradingCalendar.DAY;

import io.regimevol.BadInputException;
import java.time.Duration;
import java.util.Locale;

/**
 * The times at which prices are sampled: every interval from the start of each trading day, or of its trading hours.
 * Where those are no whole number of intervals, the last one takes up the difference. Immutable and thread-safe.
 */
public final class Grid {
    private final TradingCalendar calendar;
    private final long step;

    private Grid(TradingCalendar calendar, long step) {
        this.calendar = calendar;
        this.step = step;
    }

    /** Returns the grid on {@link TradingCalendar#standard()}. */
    public static Grid every(Duration interval) {
        return every(interval, TradingCalendar.standard());
    }

    /**
     * Returns the grid on a calendar.
     *
     * @throws BadInputException unless the interval is from a microsecond to a day, and divides 24 hours
     */
    public static Grid every(Duration interval, TradingCalendar calendar) {
        if (interval.compareTo(Duration.ofNanos(1000)) < 0
                || interval.compareTo(Duration.ofDays(1)) > 0
                || DAY % interval.toNanos() != 0) {
            throw new BadInputException("the interval must be from a microsecond to a day and divide 24 hours, not "
                    + interval.toString().replace("PT", "").toLowerCase(Locale.ROOT));
        }
        return new Grid(calendar, interval.toNanos());
    }

    /** Returns the time between grid points. */
    public Duration interval() {
        return Duration.ofNanos(step);
    }

    /** Returns the calendar. */
    public TradingCalendar calendar() {
        return calendar;
    }

    long step() {
        return step;
    }

    long intervalsIn(long day) {
        return intervals(calendar.endOf(day) - calendar.startOf(day));
    }

    /** Returns the first grid time at or after the time. */
    long ceiling(long time) {
        long day = calendar.dayOf(time);
        long start = calendar.startOf(day);
        long end = calendar.endOf(day);
        long index = Math.max(1, Math.ceilDiv(time - start, step));
        return index >= intervals(end - start) ? end : start + index * step;
    }

    /** Returns the last grid time before the time; the opening, for a time at or before it. */
    long before(long time) {
        long day = calendar.dayOf(time);
        long start = calendar.startOf(day);
        return start + Math.clamp((time - start - 1) / step, 0, intervals(calendar.endOf(day) - start) - 1) * step;
    }

    /** Returns the time between two grid times in intervals; a daily grid counts trading days, as daily data do. */
    double span(long from, long to) {
        if (step < DAY) {
            return (double) (Math.floorDiv(to, step) - Math.floorDiv(from, step))
                    + (double) (Math.floorMod(to, step) - Math.floorMod(from, step)) / step;
        }
        int days = 1;
        for (long day = calendar.dayOf(from) + 1, last = calendar.dayOf(to); day < last; day++) {
            days += calendar.isTradingDay(day) ? 1 : 0;
        }
        return days;
    }

    private long intervals(long dayLength) {
        return Math.max(1, (dayLength + step / 2) / step);
    }
}
