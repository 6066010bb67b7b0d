package io.regimevol.sampling;

import static io.regimevol.sampling.LastQuote.NEVER;

import io.regimevol.BadInputException;
import java.time.LocalDate;
import java.util.function.Consumer;

/**
 * Turns one instrument's quotes, oldest first, into trading days of returns and realized variance, as in section 3 of
 * Maheu and McCurdy (2001). It holds one day, however long the input.
 *
 * <p>A grid time is a hole if no quote lies within five minutes of it on either side, or within one interval if that is
 * longer. Weekends, holidays and days with too many holes are left out and counted.
 *
 * <p>Wrong stamps are treated as in {@link GridSampler}, but with more patience, as a wrong leap would cut a day short:
 * the day before a leap is reported once up to an hour of quotes has followed. With {@linkplain
 * TradingCalendar#withHours trading hours}, a day runs from its first quote in them, and the overnight move is apart.
 *
 * <p>One thread at a time. It allocates once a day.
 */
@SuppressWarnings("EnumOrdinal") // counting in an array allocates nothing
public final class RealizedVolatility {
    /** How the price at a grid time is found. A quote's log price is the mean of its log bid and log ask. */
    public enum Pricing {
        /** That of the last quote stamped at or before it. */
        LAST_QUOTE,
        /** Linear between the quotes on either side, as in the paper. This looks ahead. */
        INTERPOLATED
    }

    /** What became of a day between the first quote and the last. */
    public enum DayVerdict {
        /** It was reported. */
        KEPT,
        /** It ends on a day of the weekend. */
        WEEKEND,
        /** It ends on a holiday that is not on the weekend. */
        HOLIDAY,
        /** It has too many holes, or no quote at all. */
        HOLES
    }

    private static final long HOLE_NANOS = 300_000_000_000L;

    private final Grid grid;
    private final TradingCalendar calendar;
    private final Pricing pricing;
    private final double maxHoles;
    private final long reach;
    private final Consumer<RealizedDay> days;
    private final LastQuote last = new LastQuote();
    private final StampGate gate;
    private final long[] dayCounts = new long[DayVerdict.values().length];
    private long busyWeekendDays;
    private long outsideHours;
    private long firstDay = NEVER;
    private long lastKeptDay = NEVER;
    private boolean finished;

    private long day;
    private double[] returns = new double[0];
    private int filled;
    private int holes;
    private boolean partial;
    private double overnight;
    private long gridTime;
    private double gridPrice;

    /** Samples the last quote, and leaves out a day of which more than half is holes. */
    public RealizedVolatility(Grid grid, Consumer<RealizedDay> days) {
        this(grid, Pricing.LAST_QUOTE, 0.5, days);
    }

    /**
     * Creates a sampler that hands each kept day to {@code days}, and keeps bad ticks.
     *
     * @param grid its interval must be a second or more
     * @param maxHoles the largest share of holes in a day that is kept, from 0 to 1
     */
    public RealizedVolatility(Grid grid, Pricing pricing, double maxHoles, Consumer<RealizedDay> days) {
        this(grid, pricing, maxHoles, BadTicks.KEEP, QuoteAlerts.NONE, days);
    }

    /** Creates a sampler that treats bad ticks as told, and reports them and wrong stamps to {@code alerts}. */
    public RealizedVolatility(
            Grid grid,
            Pricing pricing,
            double maxHoles,
            BadTicks badTicks,
            QuoteAlerts alerts,
            Consumer<RealizedDay> days) {
        if (grid.step() < 1_000_000_000L) {
            throw new BadInputException("realized variance needs an interval of a second or more");
        }
        if (!(maxHoles >= 0 && maxHoles <= 1)) {
            throw new BadInputException("the largest share of holes must be from 0 to 1, not " + maxHoles);
        }
        this.grid = grid;
        this.pricing = pricing;
        this.maxHoles = maxHoles;
        this.days = days;
        calendar = grid.calendar();
        reach = Math.max(HOLE_NANOS, grid.step());
        gate = new StampGate(grid, 1, StampGate.Patience.DAILY, badTicks, new Days(), alerts);
    }

    /** Takes a quote, and first reports the day that it completes. Pass a single price as both bid and ask. */
    public QuoteVerdict accept(long time, double bid, double ask) {
        if (finished) {
            throw new IllegalStateException("the input is finished");
        }
        return gate.accept(0, time, bid, ask);
    }

    /** Ends the input. The last quote stands for the rest of its day, which is then judged like any other. */
    public void finish() {
        if (finished) {
            return;
        }
        finished = true;
        gate.finish();
        if (last.time != NEVER) {
            partial |= calendar.endOf(day) - last.time > reach;
            closeEarly();
        }
    }

    /** Returns how many quotes have a verdict. Later quotes can move one to another verdict. */
    public long count(QuoteVerdict verdict) {
        return gate.count(verdict);
    }

    /** Returns how many accepted quotes lay outside the trading hours, and so set no price. */
    public long outsideHours() {
        return outsideHours;
    }

    /** Returns how many days have had a verdict. */
    public long count(DayVerdict verdict) {
        return dayCounts[verdict.ordinal()];
    }

    /** Returns how many weekend days were mostly quoted: a sign of a wrong zone, cut-off or weekend. */
    public long busyWeekendDays() {
        return busyWeekendDays;
    }

    private void sampleBefore(long nextTime, double nextPrice) {
        double lastPrice = last.logPrice();
        while (gridTime < nextTime) {
            boolean hole = gridTime - reach > last.time && gridTime + reach < nextTime;
            sample(priceAt(gridTime, lastPrice, nextTime, nextPrice), hole);
            if (filled == returns.length) {
                close();
                long next = calendar.dayOf(nextTime);
                countEmptyDays(day + 1, next, 1);
                open(next, priceAt(calendar.endOf(next - 1), lastPrice, nextTime, nextPrice));
            }
        }
    }

    /** NaN before the first quote. */
    private double priceAt(long time, double lastPrice, long nextTime, double nextPrice) {
        if (pricing == Pricing.LAST_QUOTE) {
            return lastPrice;
        }
        // Unsigned, as three centuries of nanoseconds overflow a long.
        double gone = (double) ((time - last.time) >>> 1);
        double whole = (double) ((nextTime - last.time) >>> 1);
        return lastPrice + (nextPrice - lastPrice) * (gone == 0 ? 0 : gone / whole);
    }

    private void open(long newDay, double price) {
        day = newDay;
        returns = new double[(int) grid.intervalsIn(day)];
        filled = 0;
        holes = 0;
        partial = false;
        overnight = Double.NaN;
        gridPrice = price;
        gridTime = grid.ceiling(calendar.startOf(day) + 1);
    }

    private void sample(double price, boolean hole) {
        returns[filled++] = Double.isNaN(gridPrice) ? 0 : 100 * (price - gridPrice);
        holes += hole ? 1 : 0;
        gridPrice = price;
        gridTime = filled == returns.length - 1 ? calendar.endOf(day) : gridTime + grid.step();
    }

    /** The last quote stands for the rest of its day. */
    private void closeEarly() {
        while (filled < returns.length) {
            sample(last.logPrice(), gridTime - reach > last.time);
        }
        close();
    }

    private void countEmptyDays(long from, long until, int change) {
        for (long empty = from; empty < until; empty++) {
            dayCounts[judge(empty, true).ordinal()] += change;
        }
    }

    private void close() {
        if (day == lastKeptDay) {
            // Wrong stamps ended this day once already, and a date is reported only once.
            return;
        }
        DayVerdict verdict = judge(day, holes > maxHoles * returns.length);
        dayCounts[verdict.ordinal()]++;
        if (verdict == DayVerdict.KEPT) {
            lastKeptDay = day;
            days.accept(new RealizedDay(LocalDate.ofEpochDay(day), returns, holes, partial, overnight));
        } else if (verdict == DayVerdict.WEEKEND && 2 * holes < returns.length) {
            busyWeekendDays++;
        }
    }

    private DayVerdict judge(long judged, boolean sparse) {
        if (!calendar.isTradingDay(judged)) {
            return calendar.isWeekend(judged) ? DayVerdict.WEEKEND : DayVerdict.HOLIDAY;
        }
        return sparse ? DayVerdict.HOLES : DayVerdict.KEPT;
    }

    /** Takes the quotes that the gate believes. */
    private final class Days implements Sampler {
        @Override
        public boolean isComplete(long time) {
            return false;
        }

        @Override
        public void take(int instrument, long time, double bid, double ask) {
            if (!calendar.isOpenAt(time)) {
                outsideHours++;
                return;
            }
            if (last.time == NEVER) {
                start(time, LastQuote.logPrice(bid, ask));
                partial = time - calendar.startOf(day) > reach;
                firstDay = firstDay == NEVER ? day : Math.min(firstDay, day);
            } else if (calendar.hasHours() && time > calendar.endOf(day)) {
                double close = last.logPrice();
                closeEarly();
                countEmptyDays(day + 1, calendar.dayOf(time), 1);
                start(time, LastQuote.logPrice(bid, ask));
                overnight = 100 * (gridPrice - close);
            } else if (gridTime < time) {
                sampleBefore(time, LastQuote.logPrice(bid, ask));
            }
            last.set(time, bid, ask);
        }

        @Override
        public void completeOpenInterval() {
            // Only whole days are reported, so an interval can wait.
        }

        /** Days must come out in order, so there is no way back to before one that was reported. */
        @Override
        public boolean resumeAt(long time) {
            long resumed = calendar.dayOf(time);
            if (resumed < lastKeptDay) {
                return false;
            }
            if (last.time != NEVER) {
                countEmptyDays(Math.max(Math.max(firstDay, resumed), lastKeptDay + 1), day, -1);
            }
            last.time = NEVER;
            return true;
        }

        /** Opens a day with no earlier price. A session's first return runs from its first quote. */
        private void start(long time, double price) {
            last.set(NEVER, Double.NaN, Double.NaN);
            open(calendar.dayOf(time), Double.NaN);
            sampleBefore(time, price);
            gridPrice = calendar.hasHours() ? price : gridPrice;
        }
    }
}
