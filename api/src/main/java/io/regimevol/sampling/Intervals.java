package io.regimevol.sampling;

import static io.regimevol.sampling.LastQuote.NEVER;

import io.regimevol.internal.Vectors;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;

/** The part of a {@link GridSampler} that keeps the standing prices, and turns them into returns as intervals end. */
final class Intervals implements Sampler {
    /** When sampling resumes this near the last return, it waits for that time instead of giving it a second return. */
    private static final int INTERVALS_TO_WAIT = 3;

    private final Grid grid;
    private final TradingCalendar calendar;
    private final boolean hasHours;
    private final boolean tradingDaysOnly;
    private final long step;
    private final long maxGap;
    private final GridSampler.Listener listener;
    private final Measures measures;
    private final LastQuote[] quotes;
    private final double[] returns;
    private final double[] basePrices;
    private final double[] overnight;
    private final double[] reportedOvernight;
    private long baseTime = NEVER;
    private long latest = NEVER;
    private long completeThrough = NEVER;
    private long openEnd = NEVER;
    private long sessionStart = NEVER;
    private long sessionEnd;
    private long outsideHours;
    private long onClosedDays;

    // From one of these grid times to the next is exactly a step, which spares most intervals a look at the calendar.
    private long evenFrom = Long.MAX_VALUE;
    private long evenTo = NEVER;

    Intervals(SamplingPlan plan, int instruments, Measures measures, GridSampler.Listener listener) {
        this.measures = measures;
        grid = plan.grid();
        maxGap = plan.maxGap().toNanos();
        tradingDaysOnly = plan.tradingDaysOnly();
        this.listener = listener;
        calendar = grid.calendar();
        hasHours = calendar.hasHours();
        step = grid.step();
        sessionEnd = hasHours ? NEVER : Long.MAX_VALUE;
        quotes = new LastQuote[instruments];
        Arrays.setAll(quotes, _ -> new LastQuote());
        returns = new double[instruments];
        basePrices = new double[instruments];
        overnight = Vectors.filled(instruments, Double.NaN);
        reportedOvernight = overnight.clone();
    }

    /** A quote stamped at the very opening belongs to the first interval. */
    @Override
    public boolean isComplete(long time) {
        return time <= completeThrough && (time != sessionStart || completeThrough != sessionStart);
    }

    /** A quote that was withheld until after its interval ended sets the price for the next. */
    @Override
    public void take(int instrument, long time, double bid, double ask) {
        if (hasHours && !enterSession(instrument, time, bid, ask)) {
            outsideHours++;
            return;
        }
        if (time > openEnd && time > completeThrough) {
            completeDue(time - 1, time);
            openIntervalOf(time);
        }
        measures.take(quotes[instrument], openEnd, time, bid, ask);
        quotes[instrument].set(time, bid, ask);
        latest = Math.max(latest, time);
    }

    @Override
    public void completeOpenInterval() {
        if (completeThrough < openEnd) {
            complete(openEnd);
        }
    }

    @Override
    public boolean resumeAt(long time) {
        for (LastQuote quote : quotes) {
            quote.time = Math.min(quote.time, time);
        }
        latest = time;
        if (baseTime - INTERVALS_TO_WAIT * step > time && baseTime != NEVER) {
            baseTime = grid.before(time);
        } else if (baseTime < time - StampGate.FAR) {
            baseTime = NEVER;
        }
        completeThrough = Math.max(baseTime, grid.before(time));
        openEnd = Math.max(baseTime, grid.ceiling(time));
        if (hasHours && (time < sessionStart || time > sessionEnd)) {
            // The last price is not that of a close, so it gives no overnight return.
            for (LastQuote quote : quotes) {
                quote.set(NEVER, Double.NaN, Double.NaN);
            }
            sessionStart = NEVER;
            sessionEnd = NEVER;
            completeThrough = NEVER;
            openEnd = NEVER;
        }
        return true;
    }

    /**
     * Completes the intervals that end by {@code through}: the open one, and the silent ones after it unless the silence
     * until {@code silentUntil} is a closure.
     */
    void completeDue(long through, long silentUntil) {
        if (through >= openEnd) {
            completeOpenInterval();
        }
        long last = Math.min(through, sessionEnd);
        if (latest != NEVER && last > completeThrough && Math.min(silentUntil, sessionEnd) - maxGap <= latest) {
            for (long end = after(completeThrough); end <= last; end = after(end)) {
                complete(end);
            }
        }
    }

    long openEnd() {
        return openEnd;
    }

    long completeThrough() {
        return completeThrough;
    }

    double logPrice(int instrument) {
        return baseTime == NEVER ? Double.NaN : basePrices[instrument];
    }

    double overnightReturn(int instrument) {
        return reportedOvernight[instrument];
    }

    long onClosedDays() {
        return onClosedDays;
    }

    long outsideHours() {
        return outsideHours;
    }

    /** Returns false for a quote outside the trading hours. A session's returns start from its own first prices. */
    private boolean enterSession(int instrument, long time, double bid, double ask) {
        if (time > sessionEnd) {
            completeDue(sessionEnd, sessionEnd);
            if (!calendar.isOpenAt(time)) {
                return false;
            }
            long day = calendar.dayOf(time);
            sessionStart = calendar.startOf(day);
            sessionEnd = calendar.endOf(day);
            completeThrough = grid.before(time);
            baseTime = completeThrough;
            openEnd = grid.ceiling(time);
            for (LastQuote quote : quotes) {
                quote.time = NEVER;
            }
        }
        if (time >= sessionStart && quotes[instrument].time == NEVER) {
            basePrices[instrument] = LastQuote.logPrice(bid, ask);
            measures.restart(basePrices[instrument]);
            overnight[instrument] = basePrices[instrument] - quotes[instrument].logPrice();
        }
        return time >= sessionStart;
    }

    private void openIntervalOf(long time) {
        openEnd = completeThrough == NEVER ? NEVER : after(completeThrough);
        if (time > openEnd) {
            completeThrough = grid.before(time);
            openEnd = grid.ceiling(time);
        }
    }

    private long after(long gridTime) {
        if (gridTime >= evenFrom && gridTime < evenTo) {
            return gridTime + step;
        }
        long day = calendar.dayOf(gridTime + 1);
        evenFrom = calendar.startOf(day);
        evenTo = evenFrom + (grid.intervalsIn(day) - 1) * step;
        return grid.ceiling(gridTime + 1);
    }

    private void complete(long end) {
        long start = completeThrough;
        completeThrough = end;
        for (LastQuote quote : quotes) {
            if (quote.time == NEVER || (quote.time <= start && quote.time + maxGap < end)) {
                return;
            }
        }
        double base = basePrices[0];
        if (measures.isStill(end, base, quotes[0]) && baseTime != NEVER) {
            return;
        }
        for (int i = 0; i < quotes.length; i++) {
            double price = quotes[i].logPrice();
            returns[i] = price - basePrices[i];
            basePrices[i] = price;
        }
        if (hasHours) {
            System.arraycopy(overnight, 0, reportedOvernight, 0, overnight.length);
        }
        long from = baseTime;
        baseTime = end;
        double[] row = measures.row(base, returns);
        measures.restart(basePrices[0]);
        if (tradingDaysOnly && !calendar.isTradingDay(calendar.dayOf(end))) {
            onClosedDays++;
        } else if (from != NEVER && row != null) {
            listener.onInterval(from, end, end - step == from ? 1 : grid.span(from, end), row);
        }
    }

    void write(DataOutputStream out) throws IOException {
        for (long value :
                new long[] {baseTime, latest, completeThrough, openEnd, sessionStart, sessionEnd, outsideHours}) {
            out.writeLong(value);
        }
        for (int i = 0; i < quotes.length; i++) {
            quotes[i].write(out);
            out.writeDouble(basePrices[i]);
            out.writeDouble(overnight[i]);
            out.writeDouble(reportedOvernight[i]);
        }
    }

    void read(DataInputStream in) throws IOException {
        readTimes(in);
        sessionStart = in.readLong();
        sessionEnd = in.readLong();
        outsideHours = in.readLong();
        for (int i = 0; i < quotes.length; i++) {
            quotes[i].read(in);
            basePrices[i] = in.readDouble();
            overnight[i] = in.readDouble();
            reportedOvernight[i] = in.readDouble();
        }
    }

    /** Format 1 believed any leap at once, so the one since its last return may be what froze it. */
    void readFormatOne(DataInputStream in, StampGate gate) throws IOException {
        readTimes(in);
        long doubted = in.readLong();
        for (int i = 0; i < quotes.length; i++) {
            quotes[i].read(in);
            basePrices[i] = in.readDouble();
        }
        gate.readFormatOne(in, quotes, latest, doubted);
        if (latest != NEVER) {
            gate.addSilence(baseTime, completeThrough == openEnd ? grid.before(latest) : completeThrough);
        }
    }

    private void readTimes(DataInputStream in) throws IOException {
        baseTime = in.readLong();
        latest = in.readLong();
        completeThrough = in.readLong();
        openEnd = in.readLong();
    }
}
