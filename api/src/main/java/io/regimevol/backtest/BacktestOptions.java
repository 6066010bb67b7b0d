package io.regimevol.backtest;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Settings;
import io.regimevol.risk.HorizonRisk;
import io.regimevol.stats.Sampling;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** How to run a backtest. Each {@code with} method returns a changed copy. */
public final class BacktestOptions {
    /** Hears how a backtest is going, on the thread that started it. */
    @FunctionalInterface
    public interface Progress {
        /** Reports the contender in hand, and how many periods are forecast over all contenders. */
        void report(String label, long done, long total);
    }

    private static final int MAX_HORIZONS = 100;
    private static final int MAX_HORIZON = 1000;
    private static final int MAX_THREADS = 1024;

    private static final class Values extends Settings<Values> {
        int training;
        Sampling sampling = Sampling.FIXED;
        int refitEvery = Integer.MAX_VALUE;
        int windowLength = Integer.MAX_VALUE;
        List<Integer> horizons = List.of(1);
        double level = 0.99;
        double[] weights = {};
        List<Spec.Observed> columns = List.of();
        int paths = 5000;
        IntPredicate simulatesAt = _ -> true;
        long seed = 1;
        int threads = Runtime.getRuntime().availableProcessors();
        Progress progress = (label, done, total) -> {};
    }

    private final Values values;

    private BacktestOptions(Values values) {
        this.values = values;
    }

    /** Returns a fixed split that fits the first {@code periods} periods, and forecasts each later one at 99%. */
    public static BacktestOptions trainedOn(int periods) {
        Checks.range("the training length", periods, 0, Integer.MAX_VALUE);
        return new BacktestOptions(new Values()).with(v -> v.training = periods);
    }

    /** Refits every {@code refitEvery} periods on all the data so far. */
    public BacktestOptions withExpandingWindow(int refitEvery) {
        return withWindow(Sampling.EXPANDING, Integer.MAX_VALUE, refitEvery);
    }

    /** Refits every {@code refitEvery} periods on the latest {@code length}, which is at most the training length. */
    public BacktestOptions withRollingWindow(int length, int refitEvery) {
        Checks.range("the rolling window's length", length, 1, values.training);
        return withWindow(Sampling.ROLLING, length, refitEvery);
    }

    /** Forecasts the sum of this many returns, for each of up to 100 horizons from 1 to 1,000. */
    public BacktestOptions withHorizons(int... horizons) {
        Checks.range("the number of horizons", horizons.length, 1, MAX_HORIZONS);
        for (int horizon : horizons) {
            Checks.range("a horizon", horizon, 1, MAX_HORIZON);
        }
        return with(v ->
                v.horizons = Arrays.stream(horizons).distinct().sorted().boxed().toList());
    }

    /** Sets the confidence level of the value at risk and expected shortfall, above 0.5 and below 1. */
    public BacktestOptions withLevel(double level) {
        if (!(level > 0.5 && level < 1)) {
            String guess = level > 0 && level < 0.5
                    ? ", which looks like a tail probability: "
                            + BigDecimal.ONE
                                    .subtract(BigDecimal.valueOf(level))
                                    .stripTrailingZeros()
                                    .toPlainString()
                            + " was probably meant"
                    : "";
            throw new BadInputException("the level must lie above 0.5 and below 1, such as 0.99, not " + level + guess);
        }
        return with(v -> v.level = level);
    }

    /** Sets the portfolio, one weight per asset. Without this the weights are equal and sum to 1. */
    public BacktestOptions withWeights(double... weights) {
        return with(v -> v.weights = Checks.weights(weights, weights.length));
    }

    /**
     * Says that the data are realized variance and then return, so that variance forecasts are scored against the first.
     * A contender that models realized variance implies this.
     */
    public BacktestOptions withRealizedVariance() {
        return withColumns(List.of(Spec.Observed.REALIZED_VARIANCE, Spec.Observed.RETURN));
    }

    /**
     * Says what each column of the data holds. Each contender is given those that it {@link Spec#observes()}. Variance
     * forecasts are scored against realized variance if a column holds it, and else against squared returns. Without
     * this, the data are those of the contender that observes the most besides returns, or else all returns.
     */
    public BacktestOptions withColumns(List<Spec.Observed> columns) {
        int assets = Collections.frequency(columns, Spec.Observed.RETURN);
        if (assets == 0) {
            throw new BadInputException("the backtest needs a column of returns");
        }
        for (Spec.Observed measure : List.of(Spec.Observed.REALIZED_VARIANCE, Spec.Observed.RANGE)) {
            if (columns.contains(measure) && (assets > 1 || Collections.frequency(columns, measure) > 1)) {
                throw new BadInputException(
                        "a range or a realized variance goes with one asset, but the columns are " + columns);
            }
        }
        return with(v -> v.columns = List.copyOf(columns));
    }

    /** Sets the paths simulated for each forecast that has no exact law: 5,000 at first, and at most 1,000,000. */
    public BacktestOptions withPaths(int paths) {
        Checks.range("the number of paths", paths, HorizonRisk.MIN_PATHS, HorizonRisk.MAX_STEPS / MAX_HORIZON);
        return with(v -> v.paths = paths);
    }

    /** Seeds the paths, and the simulations behind the tests. */
    public BacktestOptions withSeed(long seed) {
        return with(v -> v.seed = seed);
    }

    /** Limits the threads, the caller's included. The result does not depend on their number. */
    public BacktestOptions withThreads(int threads) {
        Checks.range("threads", threads, 1, MAX_THREADS);
        return with(v -> v.threads = threads);
    }

    /** Reports progress to a listener. */
    public BacktestOptions withProgress(Progress progress) {
        return with(v -> v.progress = progress);
    }

    /** Returns the number of periods before the first one that is forecast. */
    public int training() {
        return values.training;
    }

    /** Returns how the estimation window moves. */
    public Sampling sampling() {
        return values.sampling;
    }

    /** Returns the periods between fits; {@code Integer.MAX_VALUE} for a fixed split. */
    public int refitEvery() {
        return values.refitEvery;
    }

    /** Returns the horizons, shortest first. */
    public List<Integer> horizons() {
        return values.horizons;
    }

    /** Returns the confidence level. */
    public double level() {
        return values.level;
    }

    /** Returns where the estimation window starts if it ends before period {@code end}. */
    int windowStart(int end) {
        return Math.max(0, end - values.windowLength);
    }

    double[] weights() {
        return values.weights;
    }

    /** Empty if the caller has not said. */
    List<Spec.Observed> columns() {
        return values.columns;
    }

    int paths() {
        return values.paths;
    }

    /** Simulates paths for some forecasts only. A study of the tests needs none for those that overlap. */
    BacktestOptions simulatingAt(IntPredicate forecasts) {
        return with(v -> v.simulatesAt = forecasts);
    }

    IntPredicate simulatesAt() {
        return values.simulatesAt;
    }

    long seed() {
        return values.seed;
    }

    int threads() {
        return values.threads;
    }

    Progress progress() {
        return values.progress;
    }

    private BacktestOptions withWindow(Sampling sampling, int length, int refitEvery) {
        Checks.range("the periods between refits", refitEvery, 1, Integer.MAX_VALUE);
        return with(v -> {
            v.sampling = sampling;
            v.windowLength = length;
            v.refitEvery = refitEvery;
        });
    }

    private BacktestOptions with(Consumer<Values> change) {
        return new BacktestOptions(values.changed(change));
    }
}
