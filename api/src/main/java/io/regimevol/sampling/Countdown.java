package io.regimevol.sampling;

import io.regimevol.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * The time left to an expiry, on a model's clock and on the calendar's. The model's runs on trading days and within their
 * hours, and faster in the busy parts of the day. Times are nanoseconds since 1970.
 *
 * <p>One thread at a time. Queries allocate nothing, and only the first of each day counts the days.
 */
public final class Countdown {
    private static final double YEAR = 365.0 * TradingCalendar.DAY;

    private final Grid grid;
    private final TradingCalendar calendar;
    private final long expiry;
    private final long lastDay;
    private final double period;
    private final @Nullable SeasonalProfile profile;

    private long countedFrom = Long.MIN_VALUE;
    private double afterThatDay;

    private Countdown(Grid grid, long expiry, double period, @Nullable SeasonalProfile profile) {
        this.grid = grid;
        this.expiry = expiry;
        this.period = period;
        this.profile = profile;
        calendar = grid.calendar();
        lastDay = calendar.dayOf(expiry);
    }

    /** Returns the countdown for a model whose period is the grid's interval. The expiry lies in 1900 to 2199. */
    public static Countdown to(Instant expiry, Grid grid) {
        long day = Math.floorDiv(expiry.getEpochSecond(), 86_400);
        if (day < TradingCalendar.FIRST_DAY || day > TradingCalendar.LAST_DAY) {
            throw new BadInputException("an expiry must lie in the years 1900 to 2199, not " + expiry);
        }
        return new Countdown(grid, Instant.EPOCH.until(expiry, ChronoUnit.NANOS), grid.step(), null);
    }

    /** Returns this countdown for a model that was fitted to returns over another span, up to 366 days. */
    public Countdown withModelPeriod(Duration span) {
        if (span.compareTo(Duration.ofNanos(1000)) < 0 || span.compareTo(Duration.ofDays(366)) > 0) {
            throw new BadInputException("the model's period must be from a microsecond to 366 days");
        }
        return new Countdown(grid, expiry, (double) span.toNanos(), profile);
    }

    /** Returns this countdown with its time weighted by the time of day. */
    public Countdown withProfile(SeasonalProfile weights) {
        return new Countdown(grid, expiry, period, weights);
    }

    /** Returns the model's periods from a time to the expiry; 0 once no trading is left. */
    public double periodsLeft(long now) {
        long today = calendar.checkedDayOf(now);
        if (today != countedFrom) {
            afterThatDay = 0;
            for (long day = today + 1; day <= lastDay; day++) {
                afterThatDay += tradingTime(day, now);
            }
            countedFrom = today;
        }
        return (tradingTime(today, now) + afterThatDay) / period;
    }

    /** Returns the calendar time from a time to the expiry, in years of 365 days; 0 once it has passed. */
    public double yearsLeft(long now) {
        long left = expiry - now;
        // Times that are centuries apart overflow their difference.
        return now >= expiry ? 0 : (left > 0 ? (double) left : (double) expiry - (double) now) / YEAR;
    }

    /** Returns a day's weighted nanoseconds of trading between a time and the expiry. */
    private double tradingTime(long day, long now) {
        long open = calendar.startOf(day);
        long close = calendar.endOf(day);
        long from = Math.max(open, now);
        long to = Math.min(close, expiry);
        if (to <= from || !calendar.isTradingDay(day)) {
            return 0;
        }
        // On a daily grid a trading day is one interval, however long its session.
        double stretch = grid.step() < TradingCalendar.DAY ? 1 : (double) TradingCalendar.DAY / (double) (close - open);
        return (double) (to - from) * stretch * (profile == null ? 1 : profile.meanWeight(from, to));
    }
}
