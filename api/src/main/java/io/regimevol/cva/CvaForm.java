package io.regimevol.cva;

import io.regimevol.BadInputException;
import io.regimevol.internal.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** The structure of a {@link Cva} forecaster. Immutable: each {@code with} method returns a changed copy. */
public final class CvaForm {
    private static final int MAX_LAGS = 40;
    private static final int MAX_REACH = 1000;
    private static final int MAX_BASIS = 400;
    private static final int MAX_FUTURE = 250;

    private final List<Integer> lags;
    private final int smoothing;
    private final int decay;
    private final int basis;
    private final int select;
    private final int future;
    private final double cutOff;
    private final int rank;

    private CvaForm(
            List<Integer> lags, int smoothing, int decay, int basis, int select, int future, double cutOff, int rank) {
        this.lags = lags;
        this.smoothing = smoothing;
        this.decay = decay;
        this.basis = basis;
        this.select = select;
        this.future = future;
        this.cutOff = cutOff;
        this.rank = rank;
    }

    /** Returns the settings of the paper's section 5, with the rank chosen from the data. */
    public static CvaForm defaults() {
        return new CvaForm(List.of(1, 2, 3, 4, 5, 8, 12, 16, 20, 26, 32, 40), 20, 5, 180, 50, 90, 1e-3, 0);
    }

    /** Chooses the lags of the past, the paper's (2): up to 40 rising numbers from 1 to 1,000. */
    public CvaForm withLags(int... lags) {
        Checks.range("the number of lags", lags.length, 1, MAX_LAGS);
        for (int i = 0; i < lags.length; i++) {
            Checks.range("a lag", lags[i], 1, MAX_REACH);
            if (i > 0 && lags[i] <= lags[i - 1]) {
                throw new BadInputException("the lags must rise, but " + lags[i] + " follows " + lags[i - 1]);
            }
        }
        return new CvaForm(Arrays.stream(lags).boxed().toList(), smoothing, decay, basis, select, future, cutOff, rank);
    }

    /** Averages {@code length} absolute returns with weights exp(-age / decay): (24) and (25). 1 is no smoothing. */
    public CvaForm withSmoothing(int length, int decay) {
        Checks.range("smoothing", length, 1, MAX_REACH);
        Checks.range("decay", decay, 1, MAX_REACH);
        return new CvaForm(lags, length, decay, basis, select, future, cutOff, rank);
    }

    /**
     * Sets the size of the basis (18), up to 400: a constant, the lags, and for the rest radial functions, chosen
     * {@code select} at a time. With no room for any, the forecaster is linear.
     */
    public CvaForm withBasis(int columns, int select) {
        Checks.range("basis", columns, 2, MAX_BASIS);
        Checks.range("select", select, 1, MAX_BASIS);
        return new CvaForm(lags, smoothing, decay, columns, select, future, cutOff, rank);
    }

    /** Sets the length of the future window (3), up to 250. */
    public CvaForm withFuture(int periods) {
        Checks.range("future", periods, 1, MAX_FUTURE);
        return new CvaForm(lags, smoothing, decay, basis, select, periods, cutOff, rank);
    }

    /**
     * Whitens the basis without the directions whose variance is below this share of the largest, from 1e-12 to 0.1.
     * The default of 0.001 suits noisy series such as volatility; a nearly deterministic one gains from less.
     */
    public CvaForm withCutOff(double share) {
        if (!(share >= 1e-12 && share <= 0.1)) {
            throw new BadInputException("cutoff must be from 1e-12 to 0.1, not " + share);
        }
        return new CvaForm(lags, smoothing, decay, basis, select, future, share, rank);
    }

    /** Fixes the number of canonical variates, which a fit otherwise chooses. */
    public CvaForm withRank(int rank) {
        Checks.range("rank", rank, 1, MAX_FUTURE);
        return new CvaForm(lags, smoothing, decay, basis, select, future, cutOff, rank);
    }

    /** Returns the lags of the past. */
    public List<Integer> lags() {
        return lags;
    }

    /** Returns the number of absolute returns that are averaged. */
    public int smoothing() {
        return smoothing;
    }

    /** Returns the age over which their weights fall by a factor e. */
    public int decay() {
        return decay;
    }

    /** Returns the number of columns in the basis, the constant included. */
    public int basis() {
        return basis;
    }

    /** Returns the number of radial functions chosen in a round. */
    public int select() {
        return select;
    }

    /** Returns the length of the future window. */
    public int future() {
        return future;
    }

    /** Returns the cut-off of the basis's whitening. */
    public double cutOff() {
        return cutOff;
    }

    /** Returns the number of canonical variates; empty if a fit is to choose it. */
    public OptionalInt rank() {
        return rank == 0 ? OptionalInt.empty() : OptionalInt.of(rank);
    }

    /** Checks the settings against each other, which can wait until all are made. */
    void check() {
        Checks.range("basis, which holds a constant and the lags,", basis, lags.size() + 1L, MAX_BASIS);
        if (rank > 0) {
            Checks.range("rank, for this basis and future,", rank, 1, Math.min(future, features()));
        }
    }

    /** Returns the columns of the basis without the constant. */
    int features() {
        return basis - 1;
    }

    int radialFunctions() {
        return features() - lags.size();
    }

    int longestLag() {
        return lags.getLast();
    }

    /** Returns the smoothing weights, the newest first. */
    double[] weights() {
        double[] weights = new double[smoothing];
        Arrays.setAll(weights, age -> Math.exp(-(double) age / decay));
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }
}
