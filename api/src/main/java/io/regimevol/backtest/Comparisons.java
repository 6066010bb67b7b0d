package io.regimevol.backtest;

import io.regimevol.internal.Vectors;
import io.regimevol.stats.Accuracy;
import io.regimevol.stats.Estimate;
import io.regimevol.stats.LossComparison;
import io.regimevol.stats.TestResult;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The tests between contenders at one horizon. A lead that the luck of the estimation samples could give counts as
 * chance.
 */
final class Comparisons {
    private final List<Forecasts> forecasts;
    private final Testable testable;
    private final double[] observed;
    private final double[] luck;
    private final int horizon;
    private final int span;
    private final Optional<LossComparison> qlike;
    private final Optional<LossComparison> squaredErrors;
    private final Optional<LossComparison> logDensities;
    private final boolean[] hasLogDensities;

    Comparisons(List<ModelRun> runs, int horizon) {
        this.horizon = horizon;
        forecasts = runs.stream().map(run -> run.forecasts(horizon)).toList();
        luck = runs.stream().mapToDouble(run -> run.luck(horizon)).toArray();
        testable = Testable.of(forecasts.getFirst());
        observed = forecasts.getFirst().observedVariance();
        span = runs.stream().mapToInt(this::span).max().orElseThrow();
        hasLogDensities = new boolean[forecasts.size()];
        for (int m = 0; m < hasLogDensities.length; m++) {
            hasLogDensities[m] = allFinite(forecasts.get(m).logDensities());
        }
        qlike = compare(own -> Accuracy.qlike(observed, own.expectedVariance()), 1);
        // A small error in a forecast f costs 2 f^2 times as much in squared error as in QLIKE, and half in log
        // density.
        double smallestMeanSquare = forecasts.stream()
                .mapToDouble(own -> Arrays.stream(own.expectedVariance())
                        .map(f -> f * f / own.size())
                        .sum())
                .min()
                .orElseThrow();
        squaredErrors =
                compare(own -> Accuracy.squaredErrors(observed, own.expectedVariance()), 2 * smallestMeanSquare);
        logDensities = compare(own -> allFinite(own.logDensities()) ? own.logDensities() : new double[own.size()], 0.5);
    }

    /** Each contender's p-value in the model confidence set on QLIKE. */
    double[] confidenceSet(long seed) {
        return qlike.map(losses -> losses.confidenceSet(seed))
                .orElseGet(() -> forecasts.stream().mapToDouble(_ -> Double.NaN).toArray());
    }

    Score.Comparison between(int own, int rival) {
        TestResult squared = test(squaredErrors, own, rival);
        TestResult pooled = testable.test(() -> pooledSquaredErrors(own, rival));
        return new Score.Comparison(
                test(qlike, own, rival),
                pooled.pValue() > squared.pValue() ? pooled : squared,
                test(logDensities.filter(_ -> hasLogDensities[own] && hasLogDensities[rival]), own, rival));
    }

    /**
     * A few volatile periods rule squared errors, and a sample that lacks them understates their spread. So this second
     * test takes the spread from all periods' relative errors, and the more cautious of the two is reported.
     */
    private TestResult pooledSquaredErrors(int own, int rival) {
        double[] first = forecasts.get(own).expectedVariance();
        double[] second = forecasts.get(rival).expectedVariance();
        double[] middle = new double[observed.length];
        double[] weights = new double[observed.length];
        double difference = 0;
        for (int t = 0; t < middle.length; t++) {
            middle[t] = (first[t] + second[t]) / 2;
            weights[t] = 2 * (first[t] - second[t]) * middle[t];
            difference += weights[t] * (1 - observed[t] / middle[t]);
        }
        return new Estimate(difference, new Efficiency(observed, middle, horizon).standardError(weights)).against(0);
    }

    /**
     * The horizon to compare the losses at. A rolling estimate's error lasts as long as its window, so it counts as a
     * longer one, which leaves one cosine to a window's length but no fewer than ten.
     */
    private int span(ModelRun run) {
        Window last = run.windows().getLast();
        boolean rolls = last.start() > run.windows().getFirst().start();
        return rolls ? Math.max(horizon, Math.min((last.end() - last.start()) / 5, observed.length / 50)) : horizon;
    }

    private Optional<LossComparison> compare(Function<Forecasts, double[]> losses, double perQlike) {
        return testable.orElse(
                () -> Optional.of(
                        LossComparison.of(forecasts.stream().map(losses).toArray(double[][]::new), span)
                                .withFurtherErrors(Vectors.map(luck, deviation -> perQlike * deviation))),
                Optional.empty());
    }

    private static TestResult test(Optional<LossComparison> losses, int own, int rival) {
        return losses.map(comparison -> comparison.dieboldMariano(own, rival)).orElse(Testable.UNDEFINED);
    }

    private static boolean allFinite(double[] values) {
        return Arrays.stream(values).allMatch(Double::isFinite);
    }
}
