package io.regimevol.backtest;

import io.regimevol.stats.Accuracy;
import io.regimevol.stats.Estimate;
import io.regimevol.stats.LossComparison;
import io.regimevol.stats.TestResult;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The tests between contenders at one horizon. They compare the forecasts that were made, so the error in a contender's
 * estimates counts against it.
 */
final class Comparisons {
    private final List<Forecasts> forecasts;
    private final Testable testable;
    private final double[] observed;
    private final int horizon;
    private final Optional<LossComparison> qlike;
    private final Optional<LossComparison> squaredErrors;
    private final Optional<LossComparison> logDensities;
    private final boolean[] hasLogDensities;

    Comparisons(List<Forecasts> forecasts) {
        this.forecasts = forecasts;
        testable = Testable.of(forecasts.getFirst());
        observed = forecasts.getFirst().observedVariance();
        horizon = forecasts.getFirst().horizon();
        hasLogDensities = new boolean[forecasts.size()];
        for (int m = 0; m < hasLogDensities.length; m++) {
            hasLogDensities[m] = allFinite(forecasts.get(m).logDensities());
        }
        qlike = compare(own -> Accuracy.qlike(observed, own.expectedVariance()));
        squaredErrors = compare(own -> Accuracy.squaredErrors(observed, own.expectedVariance()));
        logDensities = compare(own -> allFinite(own.logDensities()) ? own.logDensities() : new double[own.size()]);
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

    private Optional<LossComparison> compare(Function<Forecasts, double[]> losses) {
        return testable.orElse(
                () -> Optional.of(
                        LossComparison.of(forecasts.stream().map(losses).toArray(double[][]::new), horizon)),
                Optional.empty());
    }

    private static TestResult test(Optional<LossComparison> losses, int own, int rival) {
        return losses.map(comparison -> comparison.dieboldMariano(own, rival)).orElse(Testable.UNDEFINED);
    }

    private static boolean allFinite(double[] values) {
        return Arrays.stream(values).allMatch(Double::isFinite);
    }
}
