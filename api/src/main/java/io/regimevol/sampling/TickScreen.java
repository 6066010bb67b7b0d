package io.regimevol.sampling;

import static io.regimevol.sampling.LastQuote.NEVER;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/**
 * Finds one instrument's bad ticks, by the rule that {@link BadTicks} states. Size alone cannot tell a bad tick from a
 * true jump, so a large move is only a suspect until the next quotes come back from it or stay.
 */
final class TickScreen {
    private static final double USUAL_MOVES = 30;
    private static final double SMALLEST_JUMP = 0.002;
    /** The limit until enough quotes have shown what is usual. */
    private static final double OPENING_JUMP = 0.25;

    private static final int OPENING_QUOTES = 20;
    private static final int MOVES_REMEMBERED = 32;
    private static final int QUOTES_TO_STAND = 4;
    private static final long NANOS_TO_STAND = 10_000_000_000L;
    private static final int MOST_SUSPECTS = 16;

    private final int instrument;
    private final boolean dropping;
    private final TradingCalendar calendar;
    private final Sampler sampler;
    private final QuoteAlerts alerts;
    private final HeldQuotes suspects = new HeldQuotes(MOST_SUSPECTS);
    private double price = Double.NaN;
    private long priceTime = NEVER;
    private double usualMove;
    private int moves;
    private long quotes;
    private long badTicks;

    TickScreen(int instrument, BadTicks policy, TradingCalendar calendar, Sampler sampler, QuoteAlerts alerts) {
        this.instrument = instrument;
        this.calendar = calendar;
        this.sampler = sampler;
        this.alerts = alerts;
        dropping = policy == BadTicks.DROP;
    }

    void accept(long time, double bid, double ask) {
        double middle = middle(bid, ask);
        double move = move(price, middle);
        boolean usual = move <= limit() && suspects.isEmpty();
        if (usual || !dropping) {
            sampler.take(instrument, time, bid, ask);
        }
        if (usual) {
            learn(time, middle, move);
        } else {
            suspects.add(instrument, time, bid, ask);
            judgeSuspects();
        }
    }

    /** Ends the input. A jump in the very last quote has nothing to bear it out, unless a pause explains it. */
    void finish() {
        while (!suspects.isEmpty()) {
            boolean afterPause = suspects.time(0) - StampGate.PAUSE > priceTime;
            if (suspects.size() == 1 && move(price, suspect(0)) > (afterPause ? OPENING_JUMP + limit() : 0)) {
                reject(price);
            } else {
                pass();
            }
            judgeSuspects();
        }
    }

    boolean isWithholding() {
        return dropping && !suspects.isEmpty();
    }

    void forgetSuspects() {
        suspects.truncate(0);
    }

    long badTicks() {
        return badTicks;
    }

    /** Starts from a sampler's standing quote, which is NaN if it has none. */
    void restart(LastQuote standing) {
        forgetSuspects();
        price = middle(standing.bid, standing.ask);
        priceTime = standing.time;
        usualMove = 0;
        moves = 0;
        quotes = 0;
        badTicks = 0;
    }

    void write(DataOutputStream out) throws IOException {
        suspects.write(out);
        out.writeDouble(price);
        out.writeLong(priceTime);
        out.writeDouble(usualMove);
        out.writeInt(moves);
        out.writeLong(quotes);
        out.writeLong(badTicks);
    }

    void read(DataInputStream in) throws IOException {
        suspects.read(in);
        price = in.readDouble();
        priceTime = in.readLong();
        usualMove = in.readDouble();
        moves = in.readInt();
        quotes = in.readLong();
        badTicks = in.readLong();
    }

    private void judgeSuspects() {
        boolean judged = true;
        while (judged && !suspects.isEmpty()) {
            judged = Double.isNaN(price) ? judgeFirstQuote() : judgeOldestSuspect();
        }
    }

    /** The first quote has none before it, so it is bad if the next two agree with each other and not with it. */
    private boolean judgeFirstQuote() {
        boolean agreed = suspects.size() > 1 && move(suspect(0), suspect(1)) <= OPENING_JUMP;
        if (!agreed && suspects.size() < 3) {
            return false;
        }
        if (!agreed && move(suspect(1), suspect(2)) <= OPENING_JUMP / USUAL_MOVES) {
            reject(suspect(1));
        } else {
            pass();
        }
        return true;
    }

    private boolean judgeOldestSuspect() {
        double jump = move(price, suspect(0));
        if (jump > limit()) {
            double quarterWay = Math.sqrt(Math.sqrt(1 + jump)) - 1;
            for (int i = 1; i < suspects.size(); i++) {
                if (move(price, suspect(i)) <= quarterWay) {
                    reject(price);
                    return true;
                }
            }
            boolean stood =
                    suspects.size() >= QUOTES_TO_STAND && suspects.lastTime() - NANOS_TO_STAND >= suspects.time(0);
            if (!stood && !suspects.isFull()) {
                return false;
            }
        }
        pass();
        return true;
    }

    private void pass() {
        if (dropping) {
            sampler.take(instrument, suspects.time(0), suspects.bid(0), suspects.ask(0));
        }
        learn(suspects.time(0), suspect(0), Math.min(move(price, suspect(0)), limit()));
        suspects.removeFirst();
    }

    private void reject(double usualPrice) {
        if (calendar.isOpenAt(suspects.time(0))) {
            badTicks++;
            alerts.onBadTick(instrument, suspects.time(0), suspect(0), usualPrice);
        }
        // It widens the limit a little, so that a coarse price which flips between two ticks is soon seen as usual.
        if (moves < MOVES_REMEMBERED && quotes >= OPENING_QUOTES) {
            learn(priceTime, price, Math.min(move(price, suspect(0)), limit() / 4));
        }
        suspects.removeFirst();
    }

    /** An unchanged price teaches nothing: the usual move of a thin market is its tick, not zero. */
    private void learn(long time, double middle, double move) {
        if (move > 0) {
            usualMove +=
                    moves < MOVES_REMEMBERED ? (move - usualMove) / ++moves : (move - usualMove) / MOVES_REMEMBERED;
        }
        price = middle;
        priceTime = time;
        quotes++;
    }

    private double limit() {
        double floor = quotes < OPENING_QUOTES ? OPENING_JUMP : SMALLEST_JUMP;
        double usual = USUAL_MOVES * usualMove;
        return usual > floor ? usual : floor;
    }

    private double suspect(int index) {
        return middle(suspects.bid(index), suspects.ask(index));
    }

    /** A bid that collapses moves the arithmetic middle by half at most, which is still far beyond any limit. */
    private static double middle(double bid, double ask) {
        return bid + (ask - bid) / 2;
    }

    /** The larger price over the smaller, less one: like the log return, it treats a rise and a fall alike. */
    private static double move(double from, double to) {
        return Math.abs(to - from) / Math.min(from, to);
    }
}
