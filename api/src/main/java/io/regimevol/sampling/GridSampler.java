package io.regimevol.sampling;

import static io.regimevol.sampling.LastQuote.NEVER;

import io.regimevol.BadInputException;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Envelope;
import java.time.Duration;
import java.util.Arrays;

/**
 * Turns the quotes of one or more instruments into log returns on a common grid, without looking ahead. The price at a
 * grid time is the mean of the log bid and log ask of the last quote stamped at or before it. An interval is complete
 * once any instrument has a later quote.
 *
 * <p>A quote stands for up to {@code maxGap}, so a short silence gives returns of zero. A longer one is a closure: it
 * gives no returns, and the first return after it spans all of it. A quote more than 14 days ahead of all others counts
 * only once the next one agrees, so that one wild stamp does not make every later quote late.
 *
 * <p>One thread at a time. Sampling allocates nothing.
 */
@SuppressWarnings("EnumOrdinal") // counting in an array allocates nothing
public final class GridSampler {
    /** Takes each complete interval. It must not call back into the sampler. */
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

    private static final Envelope STATE = new Envelope("RVOLGRID", 1, "sampler state");
    private static final long LEAP = 14 * TradingCalendar.DAY;
    private static final int MAX_GAP_INTERVALS = 100_000;

    private final Grid grid;
    private final long maxGap;
    private final Listener listener;
    private final LastQuote[] quotes;
    private final double[] returns;
    private final double[] basePrices;
    private final long[] counts = new long[QuoteVerdict.values().length];
    private long baseTime = NEVER;
    private long latest = NEVER;
    private long completeThrough = NEVER;
    private long openEnd = NEVER;
    private long doubted = NEVER;

    /**
     * Creates a sampler that has seen nothing.
     *
     * @param instruments from 1 to 1,000
     * @param maxGap from zero to 100,000 intervals, and at most 14 days
     */
    public GridSampler(Grid grid, int instruments, Duration maxGap, Listener listener) {
        Checks.range("the number of instruments", instruments, 1, 1000);
        long longest = Math.min(LEAP, grid.step() * MAX_GAP_INTERVALS);
        if (maxGap.isNegative() || maxGap.compareTo(Duration.ofNanos(longest)) > 0) {
            throw new BadInputException("the longest gap must be from zero to 100,000 intervals and 14 days");
        }
        this.grid = grid;
        this.maxGap = maxGap.toNanos();
        this.listener = listener;
        quotes = new LastQuote[instruments];
        Arrays.setAll(quotes, _ -> new LastQuote());
        returns = new double[instruments];
        basePrices = new double[instruments];
    }

    /** Returns the usual longest gap: 60 intervals or 15 minutes, whichever is shorter. */
    public static Duration defaultMaxGap(Grid grid) {
        return Duration.ofNanos(
                Math.min(60 * grid.step(), Duration.ofMinutes(15).toNanos()));
    }

    /** Takes a quote of an instrument, counted from 0, and first reports the intervals that it completes. */
    public QuoteVerdict accept(int instrument, long time, double bid, double ask) {
        Checks.range("the instrument", instrument, 0, quotes.length - 1L);
        LastQuote quote = quotes[instrument];
        QuoteVerdict verdict = quote.judge(time, bid, ask);
        if (verdict == QuoteVerdict.ACCEPTED) {
            verdict = time <= completeThrough ? QuoteVerdict.LATE : time <= openEnd ? verdict : moveTo(time);
        }
        if (verdict == QuoteVerdict.ACCEPTED) {
            quote.set(time, bid, ask);
            latest = Math.max(latest, time);
            doubted = NEVER;
        }
        counts[verdict.ordinal()]++;
        return verdict;
    }

    /**
     * Completes the open interval if it ends at or before {@code time}, without waiting for a later quote. Quotes that
     * still come for it are late; if none does, the returns are the same as without this call.
     */
    public void completeThrough(long time) {
        if (time >= openEnd && completeThrough < openEnd) {
            complete(openEnd, completeThrough);
        }
    }

    /** Returns how many quotes have had a verdict. */
    public long count(QuoteVerdict verdict) {
        return counts[verdict.ordinal()];
    }

    /** Returns everything seen so far, the open interval included, as versioned and checksummed bytes. Allocates. */
    public byte[] state() {
        return STATE.seal(out -> {
            out.writeUTF(identity());
            for (long time : new long[] {baseTime, latest, completeThrough, openEnd, doubted}) {
                out.writeLong(time);
            }
            for (int i = 0; i < quotes.length; i++) {
                out.writeLong(quotes[i].time);
                out.writeDouble(quotes[i].bid);
                out.writeDouble(quotes[i].ask);
                out.writeDouble(basePrices[i]);
            }
            out.writeInt(counts.length);
            for (long count : counts) {
                out.writeLong(count);
            }
        });
    }

    /**
     * Continues from {@link #state()}. Allocates.
     *
     * @throws BadInputException if the bytes are damaged, or from a sampler with other settings
     */
    public void restore(byte[] state) {
        STATE.open(state, in -> {
            Envelope.requireSame(in.readUTF(), identity());
            baseTime = in.readLong();
            latest = in.readLong();
            completeThrough = in.readLong();
            openEnd = in.readLong();
            doubted = in.readLong();
            for (int i = 0; i < quotes.length; i++) {
                quotes[i].set(in.readLong(), in.readDouble(), in.readDouble());
                basePrices[i] = in.readDouble();
            }
            Arrays.fill(counts, 0);
            for (int i = 0, saved = Math.min(in.readInt(), counts.length); i < saved; i++) {
                counts[i] = in.readLong();
            }
            return this;
        });
    }

    private String identity() {
        return "interval " + grid.interval() + "\nlongest gap " + Duration.ofNanos(maxGap) + "\n" + quotes.length
                + " instrument(s)\n" + grid.calendar().identity();
    }

    private QuoteVerdict moveTo(long time) {
        if (latest != NEVER && time - LEAP > latest && (doubted == NEVER || time <= doubted - LEAP)) {
            doubted = time;
            return QuoteVerdict.BAD_TIME;
        }
        completeThrough(time);
        long start = grid.before(time);
        if (latest != NEVER && time - maxGap <= latest) {
            while (completeThrough < start) {
                complete(grid.ceiling(completeThrough + 1), completeThrough);
            }
        }
        completeThrough = start;
        openEnd = grid.ceiling(time);
        return QuoteVerdict.ACCEPTED;
    }

    private void complete(long end, long start) {
        completeThrough = end;
        for (LastQuote quote : quotes) {
            if (quote.time == NEVER || (quote.time <= start && quote.time + maxGap < end)) {
                return;
            }
        }
        for (int i = 0; i < quotes.length; i++) {
            double price = quotes[i].logPrice();
            returns[i] = price - basePrices[i];
            basePrices[i] = price;
        }
        long from = baseTime;
        baseTime = end;
        if (from != NEVER) {
            listener.onInterval(from, end, grid.span(from, end), returns);
        }
    }
}
