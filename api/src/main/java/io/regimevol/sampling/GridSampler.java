package io.regimevol.sampling;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Envelope;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * Turns the quotes of one or more instruments into log returns on a common grid, without looking ahead. The price at a
 * grid time is the mean of the log bid and log ask of the last quote stamped at or before it. An interval is complete
 * once any instrument has a later quote.
 *
 * <p>A quote stands for up to {@code maxGap}, so a short silence gives returns of zero. A longer one is a closure: it
 * gives no returns, and the first return after it spans all of it. With {@linkplain TradingCalendar#withHours trading
 * hours}, each session's returns start from its own first quote, and the overnight move is in none of them.
 *
 * <p>A quote that leaps several intervals ahead is held until the next ones, or the clock, bear it out. If they go on
 * from before it, it is recounted as {@link QuoteVerdict#BAD_TIME}. If wrong stamps were believed, a run of quotes in
 * the time that they leapt over takes the sampler back, and the listener may then see a time again.
 *
 * <p>One thread at a time. Sampling allocates nothing.
 */
public final class GridSampler {
    /** Takes each complete interval. It must not offer quotes to the sampler. */
    @FunctionalInterface
    public interface Listener {
        /**
         * Takes the returns between two grid times.
         *
         * @param intervals how many intervals they span: 1, or more after a closure
         * @param logReturns one per instrument, not in percent; the array is reused, and may be overwritten
         */
        void onInterval(long from, long to, double intervals, double[] logReturns);
    }

    private static final Envelope STATE = new Envelope("RVOLGRID", 2, "sampler state");
    private static final int MAX_INSTRUMENTS = 1000;
    private static final int MAX_GAP_INTERVALS = 100_000;
    private static final int STRAGGLING_INTERVALS = 2;

    private final Grid grid;
    private final int instruments;
    private final Duration maxGap;
    private final boolean tradingDaysOnly;
    private final Measures measures;
    private final Intervals intervals;
    private final StampGate gate;

    /**
     * Creates a sampler that has seen nothing, and keeps bad ticks.
     *
     * @param instruments from 1 to 1,000
     * @param maxGap from zero to 100,000 intervals, and at most 14 days
     */
    public GridSampler(Grid grid, int instruments, Duration maxGap, Listener listener) {
        this(grid, instruments, maxGap, BadTicks.KEEP, QuoteAlerts.NONE, listener);
    }

    /** Creates a sampler that treats bad ticks as told, and reports them and wrong stamps to {@code alerts}. */
    public GridSampler(
            Grid grid, int instruments, Duration maxGap, BadTicks badTicks, QuoteAlerts alerts, Listener listener) {
        this(
                SamplingPlan.on(grid).withMaxGap(maxGap).withBadTicks(badTicks).withReturnScale(1),
                returnsOf(instruments),
                alerts,
                listener);
    }

    /**
     * Creates a sampler of what a model {@link Spec#observes()}. The listener gets one value for each of those columns,
     * in the plan's unit and with the daily cycle still in it.
     *
     * <p>A range covers every quote of the interval, and the price before it. A realized variance sums the squared
     * returns over twelfths of the interval, or over five minutes if that is shorter. An interval in which either is
     * zero joins the next. None is reported until every regressor has a value.
     */
    public GridSampler(SamplingPlan plan, List<Spec.Observed> columns, QuoteAlerts alerts, Listener listener) {
        grid = plan.grid();
        maxGap = plan.maxGap();
        tradingDaysOnly = plan.tradingDaysOnly();
        instruments = Collections.frequency(columns, Spec.Observed.RETURN);
        Checks.range("the number of instruments", instruments, 1, MAX_INSTRUMENTS);
        long longest = Math.min(StampGate.FAR, grid.step() * MAX_GAP_INTERVALS);
        if (maxGap.isNegative() || maxGap.compareTo(Duration.ofNanos(longest)) > 0) {
            throw new BadInputException("the longest gap must be from zero to 100,000 intervals and 14 days");
        }
        measures = new Measures(columns, grid.step(), plan.returnScale());
        intervals = new Intervals(plan, instruments, measures, listener);
        gate = new StampGate(grid, instruments, StampGate.Patience.LIVE, plan.badTicks(), intervals, alerts);
    }

    private static List<Spec.Observed> returnsOf(int instruments) {
        Checks.range("the number of instruments", instruments, 1, MAX_INSTRUMENTS);
        return Collections.nCopies(instruments, Spec.Observed.RETURN);
    }

    /** Returns the usual longest gap: 60 intervals or 15 minutes, whichever is shorter. */
    public static Duration defaultMaxGap(Grid grid) {
        return Duration.ofNanos(
                Math.min(60 * grid.step(), Duration.ofMinutes(15).toNanos()));
    }

    /** Takes a quote of an instrument, counted from 0, and first reports the intervals that it completes. */
    public QuoteVerdict accept(int instrument, long time, double bid, double ask) {
        return gate.accept(checked(instrument), time, bid, ask);
    }

    /**
     * Takes a bar's close as a quote, and widens the range to its high and low. Those are left out unless they are
     * positive and enclose the close, and while bad ticks are dropped and the close is a suspect.
     */
    public QuoteVerdict acceptBar(int instrument, long time, double high, double low, double close) {
        QuoteVerdict verdict = accept(instrument, time, close, close);
        boolean sound = low > 0 && low <= close && close <= high && high < Double.POSITIVE_INFINITY;
        if (measures.hasRange()
                && verdict == QuoteVerdict.ACCEPTED
                && sound
                && !gate.isWithholding()
                && grid.calendar().isOpenAt(time)) {
            measures.offer(Measures.BAR, time, low, high, intervals.openEnd());
        }
        return verdict;
    }

    /**
     * Sets a regressor, counted from 0, for the intervals that end at or after {@code time} and are not yet complete.
     *
     * @throws BadInputException if there is no such regressor, or the value is not finite
     */
    public void setRegressor(int regressor, long time, double value) {
        Checks.range("the regressor", regressor, 0, measures.regressors() - 1L);
        Checks.observation(value);
        measures.offer(regressor, time, value, value, intervals.openEnd());
    }

    /** Returns an instrument's price at the end of the latest interval; NaN before the first. */
    public double price(int instrument) {
        return Math.exp(intervals.logPrice(checked(instrument)));
    }

    /**
     * Completes every interval that ends at or before {@code time}, without waiting for a later quote. Quotes that
     * still come for those are late, unless a run of them shows that the time leapt wrongly. A silence gives returns of
     * zero until a call shows it to be a closure.
     */
    public void completeThrough(long time) {
        gate.setClock(time);
        long before = intervals.completeThrough();
        intervals.completeDue(time, time);
        if (intervals.completeThrough() > before) {
            // A clock can leap wrongly too. Stragglers for the first intervals after the last quote do not show that.
            gate.addSilence(before + STRAGGLING_INTERVALS * grid.step(), intervals.completeThrough());
        }
    }

    /** Declares that no quote will follow, so those that wait for later ones are judged as they stand. */
    public void finish() {
        gate.finish();
    }

    /**
     * Declares that no true quote so far is stamped between two times, so that a run of quotes between them takes the
     * sampler back. It notes such silences by itself, but a state of format 1 holds only the last.
     */
    public void noteSilence(long from, long to) {
        if (TradingCalendar.covers(to)) {
            gate.addSilence(from, to);
        }
    }

    /** Returns how many quotes have a verdict. Later quotes can move one to another verdict. */
    public long count(QuoteVerdict verdict) {
        return gate.count(verdict);
    }

    /** Returns how many of an instrument's quotes were refused since its last accepted one; repeats do not count. */
    public long refusedInARow(int instrument) {
        return gate.refusedInARow(checked(instrument));
    }

    /** Returns how many of an instrument's accepted quotes proved to be {@link BadTicks}. */
    public long badTicks(int instrument) {
        return gate.badTicks(checked(instrument));
    }

    /** Returns how many intervals this object has left out under {@link SamplingPlan#withTradingDaysOnly}. */
    public long onClosedDays() {
        return intervals.onClosedDays();
    }

    /** Returns how many accepted quotes lay outside the trading hours, and so set no price. */
    public long outsideHours() {
        return intervals.outsideHours();
    }

    /**
     * Returns the log return from the previous session's last quote to the first of the latest interval's session; NaN
     * in the first session, and without trading hours.
     */
    public double overnightReturn(int instrument) {
        return intervals.overnightReturn(checked(instrument));
    }

    /** Returns everything seen so far, the open interval included, as versioned and checksummed bytes. Allocates. */
    public byte[] state() {
        return STATE.seal(out -> {
            out.writeUTF(identity());
            intervals.write(out);
            gate.write(out);
            measures.write(out);
        });
    }

    /**
     * Continues from {@link #state()}, of this or an earlier release. Allocates.
     *
     * @throws BadInputException if the bytes are damaged, or from a sampler with other settings
     */
    public void restore(byte[] state) {
        Envelope saved = STATE.orEarlier(state);
        saved.open(state, in -> {
            if (saved.format() == 1) {
                Envelope.requireSame(
                        in.readUTF() + "\n" + TradingCalendar.NO_HOURS + "\n" + Measures.RETURNS_ALONE, identity());
                intervals.readFormatOne(in, gate);
            } else {
                Envelope.requireSame(in.readUTF(), identity());
                intervals.read(in);
                gate.read(in);
                measures.read(in);
            }
            return this;
        });
    }

    private int checked(int instrument) {
        Checks.range("the instrument", instrument, 0, instruments - 1L);
        return instrument;
    }

    private String identity() {
        return "interval " + grid.interval() + "\nlongest gap " + maxGap + "\n" + instruments + " instrument(s)\n"
                + grid.calendar().identity() + "\n" + measures.identity() + (tradingDaysOnly ? " on trading days" : "");
    }
}
