package io.regimevol.sampling;

import static io.regimevol.sampling.LastQuote.NEVER;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.internal.Vectors;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a model observes of an interval beside its returns: a range, a realized variance and regressors. */
final class Measures {
    private static final double PARKINSON = 4 * Math.log(2);
    private static final long LONGEST_SUBSTEP = 300_000_000_000L;
    private static final int FEWEST_SUBSTEPS = 12;

    /** Stands for a bar's low and high among the numbers of the regressors. */
    static final int BAR = -1;

    static final String RETURNS_ALONE = "observing returns";

    private final Spec.Observed[] columns;
    private final double scale;
    private final boolean ranged;
    private final boolean realized;
    private final boolean returnsAlone;
    private final long substep;
    private final double[] row;
    private final double[] regressors;

    /** Bars and regressors that are stamped after the open interval, whose quotes may still be held. */
    private final HeldQuotes waiting;

    private final LastQuote high = new LastQuote();
    private final LastQuote low = new LastQuote();
    private double lastSample;
    private double squares;

    Measures(List<Spec.Observed> observed, long step, double scale) {
        this.scale = scale;
        columns = observed.toArray(Spec.Observed[]::new);
        ranged = observed.contains(Spec.Observed.RANGE);
        realized = observed.contains(Spec.Observed.REALIZED_VARIANCE);
        if ((ranged || realized) && Collections.frequency(observed, Spec.Observed.RETURN) > 1) {
            throw new BadInputException(
                    "a range or a realized variance goes with one instrument, not with " + observed);
        }
        substep = Math.min(LONGEST_SUBSTEP, step / FEWEST_SUBSTEPS);
        row = new double[columns.length];
        regressors = Vectors.filled(Collections.frequency(observed, Spec.Observed.REGRESSOR), Double.NaN);
        returnsAlone = !ranged && !realized && regressors.length == 0;
        waiting = new HeldQuotes(ranged || regressors.length > 0 ? 256 : 1);
    }

    int regressors() {
        return regressors.length;
    }

    boolean hasRange() {
        return ranged;
    }

    /** Takes a quote of the interval that ends at {@code end}, before it replaces the standing one. */
    void take(LastQuote standing, long end, long time, double bid, double ask) {
        if (ranged) {
            widen(bid, ask);
        }
        if (realized
                && standing.time != NEVER
                && Math.floorDiv(end - time, substep) != Math.floorDiv(end - standing.time, substep)) {
            sample(standing.logPrice());
        }
    }

    /** Takes a regressor's value, or a bar's low and high. It counts from the interval in which it is stamped. */
    void offer(int what, long time, double first, double second, long openEnd) {
        if (waiting.isFull()) {
            applyThrough(waiting.time(0));
        }
        waiting.add(what, time, first, second);
        applyThrough(openEnd);
    }

    /** Starts an interval at a log price. */
    void restart(double price) {
        if (returnsAlone) {
            return;
        }
        high.set(NEVER, Double.NaN, Double.NaN);
        low.set(NEVER, Double.NaN, Double.NaN);
        lastSample = price;
        squares = 0;
    }

    /** Measures the interval up to a grid time, and tells whether a measure is zero, which no law of one allows. */
    boolean isStill(long end, double base, LastQuote standing) {
        if (returnsAlone) {
            return false;
        }
        applyThrough(end);
        if (realized) {
            sample(standing.logPrice());
        }
        return (realized && squares == 0) || (ranged && range(base) == 0);
    }

    /** Returns the interval's row, or null while a regressor has had no value. */
    double @Nullable [] row(double base, double[] returns) {
        if (returnsAlone && row.length == 1) {
            row[0] = returns[0] * scale;
            return row;
        }
        int asset = 0;
        int regressor = 0;
        for (int c = 0; c < row.length; c++) {
            // A switch would load a class of its own on the tick path.
            if (columns[c] == Spec.Observed.RETURN) {
                row[c] = returns[asset++] * scale;
            } else if (columns[c] == Spec.Observed.RANGE) {
                double range = range(base) * scale;
                row[c] = range * range / PARKINSON;
            } else if (columns[c] == Spec.Observed.REALIZED_VARIANCE) {
                row[c] = squares * scale * scale;
            } else {
                row[c] = regressors[regressor++];
                if (Double.isNaN(row[c])) {
                    return null;
                }
            }
        }
        return row;
    }

    /** The line that saved states hold. */
    String identity() {
        return returnsAlone ? RETURNS_ALONE : "observing " + Arrays.toString(columns);
    }

    void write(DataOutputStream out) throws IOException {
        if (returnsAlone) {
            return;
        }
        high.write(out);
        low.write(out);
        out.writeDouble(lastSample);
        out.writeDouble(squares);
        for (double value : regressors) {
            out.writeDouble(value);
        }
        waiting.write(out);
    }

    void read(DataInputStream in) throws IOException {
        if (returnsAlone) {
            return;
        }
        high.read(in);
        low.read(in);
        lastSample = in.readDouble();
        squares = in.readDouble();
        for (int i = 0; i < regressors.length; i++) {
            regressors[i] = in.readDouble();
        }
        waiting.read(in);
    }

    private double range(double base) {
        return Double.isNaN(high.bid) ? 0 : Math.max(high.logPrice(), base) - Math.min(low.logPrice(), base);
    }

    /** The product orders quotes as their log prices do, and spares each quote two logarithms. */
    private void widen(double bid, double ask) {
        if (!(bid * ask <= high.bid * high.ask)) {
            high.set(NEVER, bid, ask);
        }
        if (!(bid * ask >= low.bid * low.ask)) {
            low.set(NEVER, bid, ask);
        }
    }

    private void sample(double price) {
        squares += (price - lastSample) * (price - lastSample);
        lastSample = price;
    }

    private void applyThrough(long time) {
        while (!waiting.isEmpty() && waiting.time(0) <= time) {
            if (waiting.instrument(0) == BAR) {
                widen(waiting.bid(0), waiting.bid(0));
                widen(waiting.ask(0), waiting.ask(0));
            } else {
                regressors[waiting.instrument(0)] = waiting.bid(0);
            }
            waiting.removeFirst();
        }
    }
}
