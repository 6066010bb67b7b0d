package io.regimevol.sampling;

import static io.regimevol.sampling.LastQuote.NEVER;
import static io.regimevol.sampling.QuoteVerdict.ACCEPTED;
import static io.regimevol.sampling.QuoteVerdict.BAD_TIME;
import static io.regimevol.sampling.QuoteVerdict.LATE;
import static io.regimevol.sampling.QuoteVerdict.REPEATED;

import io.regimevol.sampling.Silences.Silence;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;

/**
 * Gives each quote its verdict, and lets no wrong stamp make the true ones after it late. There are two defences.
 *
 * <p>A quote that leaps ahead looks the same after a weekend as from a wrong clock, so it is held. If the next quotes go
 * on from it, all are passed on in order and nothing is lost. If they go on from before it, it is dropped.
 *
 * <p>Wrong stamps can still get through: the first of a feed, or a long run of them. The true quotes then fall into the
 * time that was leapt over, and a run of those takes the sampler back.
 */
final class StampGate {
    /** A silence of this length is remarkable in any busy feed, whatever the grid. */
    static final long PAUSE = 15 * 60_000_000_000L;
    /** No market closes for longer than this. */
    static final long FAR = 14 * TradingCalendar.DAY;

    private static final int QUOTES_TO_REWIND = 3;
    // So many further leaps also bear one out, as a sparse feed has nothing else.
    private static final int LEAPS_IN_A_HURRY = 3;
    private static final int LEAPS = 8;

    /** How much must follow a leap before it is believed: a time at the usual pace, or a number of quotes. */
    enum Patience {
        /** Someone waits for each interval. */
        LIVE(0, 32),
        /** A wrong leap would cut a whole day short, and nobody waits for it. */
        DAILY(4 * PAUSE, 1024);

        final long nanos;
        final int quotes;

        Patience(long nanos, int quotes) {
            this.nanos = nanos;
            this.quotes = quotes;
        }
    }

    private final Grid grid;
    private final Patience patience;
    private final Sampler sampler;
    private final QuoteAlerts alerts;
    private final Pace pace;
    private final VerdictCounts counts = new VerdictCounts();
    private final long[] refusedInARow;
    private final LastQuote[] believed;
    private final TickScreen[] screens;
    private final HeldQuotes held;
    /** The latest of the quotes in a row that are stamped before a leap. They count as late unless they prevail. */
    private final HeldQuotes dissent;

    private final Silences silences = new Silences();
    private long dissenters;
    private long dissentStart;
    private long taken;
    private long latest = NEVER;
    private long clock = NEVER;
    private long doubted = NEVER;

    StampGate(Grid grid, int instruments, Patience patience, BadTicks badTicks, Sampler sampler, QuoteAlerts alerts) {
        this.grid = grid;
        this.patience = patience;
        this.sampler = sampler;
        this.alerts = alerts;
        pace = new Pace(grid.step());
        refusedInARow = new long[instruments];
        believed = new LastQuote[instruments];
        Arrays.setAll(believed, _ -> new LastQuote());
        screens = new TickScreen[instruments];
        Arrays.setAll(screens, i -> new TickScreen(i, badTicks, grid.calendar(), sampler, alerts));
        held = new HeldQuotes(patience.quotes);
        dissent = new HeldQuotes(patience.quotes);
    }

    QuoteVerdict accept(int instrument, long time, double bid, double ask) {
        QuoteVerdict verdict = believed[instrument].judge(time, bid, ask);
        if (verdict == LATE || (verdict == ACCEPTED && sampler.isComplete(time))) {
            verdict = judgeLate(instrument, time, bid, ask);
        } else if (verdict == ACCEPTED && held.isEmpty() && !leapsAhead(time)) {
            dissenters = 0;
            take(instrument, time, bid, ask);
        } else if (verdict == ACCEPTED) {
            verdict = judgeNearLeap(instrument, time, bid, ask);
        }
        counts.add(verdict);
        if (verdict != REPEATED) {
            refusedInARow[instrument] = verdict == ACCEPTED ? 0 : refusedInARow[instrument] + 1;
        }
        return verdict;
    }

    /** Takes the caller's word for the time, which bears out the quotes up to it and those that come near it. */
    void setClock(long time) {
        clock = TradingCalendar.covers(time) ? time : NEVER;
        while (!held.isEmpty() && held.time(0) <= time) {
            takeFirstHeld();
        }
        settle();
    }

    /** Ends the input. A leap that nothing has contradicted is believed, unless it is longer than any closure. */
    void finish() {
        while (!held.isEmpty() && held.time(0) - FAR <= latest) {
            takeFirstHeld();
        }
        dropHeldFrom(0);
        for (TickScreen screen : screens) {
            screen.finish();
        }
    }

    void addSilence(long from, long to) {
        if (to - pace.limit() > from) {
            silences.add(from, to, pace.activeTime(), taken);
        }
    }

    long count(QuoteVerdict verdict) {
        return counts.of(verdict);
    }

    long refusedInARow(int instrument) {
        return refusedInARow[instrument];
    }

    long badTicks(int instrument) {
        return screens[instrument].badTicks();
    }

    /** In a thin market the next quote may be long in coming, and the open interval is unlikely to get another. */
    private boolean isInAHurry() {
        return patience == Patience.LIVE && pace.isThin();
    }

    private boolean leapsAhead(long time) {
        return pace.isLeap(latest, time)
                && latest != NEVER
                && (time - pace.limit() > clock || time + pace.limit() < clock);
    }

    private QuoteVerdict judgeNearLeap(int instrument, long time, double bid, double ask) {
        if (held.contains(instrument, time, bid, ask)) {
            return REPEATED;
        }
        boolean far = time - FAR > latest;
        if (far && patience == Patience.LIVE && (doubted == NEVER || time == doubted || time + FAR <= doubted)) {
            doubted = time;
            return BAD_TIME;
        }
        int later = held.firstAfter(time);
        long before = later == 0 ? latest : held.time(later - 1);
        if (later < held.size() && time > before) {
            boolean atPace = !pace.isLeap(before, time);
            boolean disordered = held.hasInstrumentFrom(later, instrument);
            long next = held.time(later);
            if (pace.isLeap(time, next) || (disordered && atPace && pace.isLeap(before, next))) {
                return contradictHeld(instrument, time, bid, ask, atPace);
            }
            if (disordered) {
                return LATE;
            }
        }
        dissenters = 0;
        place(instrument, time, bid, ask);
        if (isInAHurry() && !far && !held.isEmpty() && !isWithholding()) {
            sampler.completeOpenInterval();
        }
        return ACCEPTED;
    }

    /** The larger side wins; of two equal ones, that which needs no leap. */
    private QuoteVerdict contradictHeld(int instrument, long time, double bid, double ask, boolean atPace) {
        if (dissenters > 0 && dissentStart <= latest) {
            dissenters = 0;
        }
        if (!joinDissent(instrument, time, bid, ask)
                || dissenters + (atPace ? 1 : 0) <= held.size() - held.firstAfter(time)) {
            return LATE;
        }
        dropHeldFrom(held.firstAfter(time));
        return adoptDissent();
    }

    private QuoteVerdict judgeLate(int instrument, long time, double bid, double ask) {
        Silence silence = silences.around(time);
        if (silence == null || dissentStart <= silence.from || dissentStart >= silence.to) {
            dissenters = 0;
        }
        if (silence == null
                || !joinDissent(instrument, time, bid, ask)
                || !disproves(silence)
                || !resumeAt(dissent.time(0), taken - silence.quotes)) {
            return LATE;
        }
        dropHeldFrom(0);
        return adoptDissent();
    }

    /**
     * The dissent wins if it outnumbers the quotes since the silence. It need not wait for that if it lasts two intervals
     * and starts about where a clock that never leapt would now be.
     */
    private boolean disproves(Silence silence) {
        long sinceLeap = pace.activeTime() - silence.activeTime;
        long intoSilence = span(silence.from, dissentStart);
        boolean onTime = intoSilence >= sinceLeap / 2 && intoSilence / 2 <= sinceLeap + PAUSE + grid.step();
        return dissenters >= QUOTES_TO_REWIND
                && (dissenters > taken - silence.quotes
                        || (onTime && dissent.lastTime() - 2 * grid.step() >= dissentStart));
    }

    /** Only stamps that advance count, so neither a stuck clock nor a file that runs backwards can prevail. */
    private boolean joinDissent(int instrument, long time, double bid, double ask) {
        if (dissenters == 0 || time + pace.limit() < dissent.lastTime()) {
            dissent.truncate(0);
            dissenters = 0;
            dissentStart = time;
        } else if (time <= dissent.lastTime()) {
            return false;
        }
        dissent.add(instrument, time, bid, ask);
        dissenters++;
        return true;
    }

    /** The last of the dissent is the quote in hand, which is not yet counted. */
    private QuoteVerdict adoptDissent() {
        counts.move(LATE, ACCEPTED, dissent.size() - 1L);
        for (int i = 0; i < dissent.size(); i++) {
            refusedInARow[dissent.instrument(i)] = 0;
            place(dissent.instrument(i), dissent.time(i), dissent.bid(i), dissent.ask(i));
        }
        dissenters = 0;
        return ACCEPTED;
    }

    private boolean resumeAt(long time, long wrongQuotes) {
        if (!sampler.resumeAt(time)) {
            return false;
        }
        counts.move(ACCEPTED, BAD_TIME, wrongQuotes);
        taken -= wrongQuotes;
        silences.forgetAfter(taken == 0 ? NEVER : time);
        for (int i = 0; i < believed.length; i++) {
            believed[i].time = Math.min(believed[i].time, time - 1);
            screens[i].forgetSuspects();
        }
        alerts.onRewind(latest, time);
        latest = taken == 0 ? NEVER : time;
        return true;
    }

    private void place(int instrument, long time, double bid, double ask) {
        held.add(instrument, time, bid, ask);
        settle();
    }

    private void settle() {
        while (!held.isEmpty() && (!leapsAhead(held.time(0)) || isBorneOut())) {
            takeFirstHeld();
        }
    }

    private boolean isBorneOut() {
        int leaps = 0;
        long runStart = held.time(0);
        long leap = span(latest, runStart);
        for (int i = 1; i < held.size(); i++) {
            if (pace.isLeap(held.time(i - 1), held.time(i))) {
                leaps++;
                runStart = held.time(i);
                leap = span(held.time(i - 1), runStart);
            }
        }
        // A clock that stays wrong for longer than it is ahead cannot be found out, so there is no use in waiting
        // longer.
        long wait = Math.max(grid.step(), Math.min(leap, patience.nanos));
        return held.isFull()
                || leaps >= (isInAHurry() ? LEAPS_IN_A_HURRY : LEAPS)
                || held.lastTime() - wait >= runStart
                || (isInAHurry() && held.lastTime() > grid.ceiling(runStart));
    }

    private void takeFirstHeld() {
        if (taken == 1 && held.time(0) - FAR > latest) {
            // A lone first quote from long ago is a stamp that was never set.
            resumeAt(held.time(0), 1);
        }
        take(held.instrument(0), held.time(0), held.bid(0), held.ask(0));
        held.removeFirst();
    }

    private void dropHeldFrom(int index) {
        for (int i = index; i < held.size(); i++) {
            alerts.onWrongStamp(held.instrument(i), held.time(i));
        }
        counts.move(ACCEPTED, BAD_TIME, held.size() - (long) index);
        held.truncate(index);
    }

    private void take(int instrument, long time, double bid, double ask) {
        if (time >= latest) {
            boolean leapt = time - pace.limit() > latest;
            if (latest != NEVER) {
                pace.advance(span(latest, time));
            }
            if (leapt) {
                silences.add(latest, time, pace.activeTime(), taken);
            }
            latest = time;
        }
        taken++;
        doubted = NEVER;
        believed[instrument].set(time, bid, ask);
        screens[instrument].accept(time, bid, ask);
    }

    boolean isWithholding() {
        for (TickScreen screen : screens) {
            if (screen.isWithholding()) {
                return true;
            }
        }
        return false;
    }

    /** Three centuries of nanoseconds overflow a long. */
    private static long span(long from, long to) {
        return to - from < 0 ? Long.MAX_VALUE : to - from;
    }

    void write(DataOutputStream out) throws IOException {
        for (long value : new long[] {latest, clock, doubted, taken, dissenters, dissentStart}) {
            out.writeLong(value);
        }
        for (int i = 0; i < believed.length; i++) {
            believed[i].write(out);
            screens[i].write(out);
            out.writeLong(refusedInARow[i]);
        }
        pace.write(out);
        held.write(out);
        dissent.write(out);
        silences.write(out);
        counts.write(out);
    }

    void read(DataInputStream in) throws IOException {
        latest = in.readLong();
        clock = in.readLong();
        doubted = in.readLong();
        taken = in.readLong();
        dissenters = in.readLong();
        dissentStart = in.readLong();
        for (int i = 0; i < believed.length; i++) {
            believed[i].read(in);
            screens[i].read(in);
            refusedInARow[i] = in.readLong();
        }
        pace.read(in);
        held.read(in);
        dissent.read(in);
        silences.read(in);
        counts.read(in);
    }

    /** Format 1 holds only the standing quotes, the latest and the doubted stamp, and then the counts. */
    void readFormatOne(DataInputStream in, LastQuote[] standing, long itsLatest, long itsDoubted) throws IOException {
        counts.read(in);
        latest = itsLatest;
        doubted = itsDoubted;
        clock = NEVER;
        taken = count(ACCEPTED);
        dissenters = 0;
        for (int i = 0; i < believed.length; i++) {
            believed[i].set(standing[i].time, standing[i].bid, standing[i].ask);
            screens[i].restart(standing[i]);
            refusedInARow[i] = 0;
        }
        pace.reset();
        held.truncate(0);
        silences.forgetAfter(NEVER);
    }
}
