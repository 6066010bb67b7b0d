package io.regimevol.stats;

import io.regimevol.internal.Vectors;
import java.util.Arrays;

/**
 * The error measures of Table 3 in Pilgram, Verhoeven, Mees and McAleer. An error is the forecast minus the outcome. A
 * mean over no periods is NaN.
 *
 * <p>The paper does not define its two percentage errors. The symmetric ones here reproduce their size; the usual form,
 * which divides by the outcome, has no mean when the outcome is an absolute return.
 *
 * @param mean ME
 * @param meanAbsolute MAE
 * @param meanSquared MSE
 * @param meanSquaredOver MSE(+), over the forecasts that were too high
 * @param meanSquaredUnder MSE(-), over those that were too low
 * @param meanAbsolutePercent MAPE: the mean of 200 |error| / (|forecast| + |outcome|)
 * @param weightedAbsolutePercent MWAPE: the same, weighted by |outcome|
 * @param percentOver the percentage of forecasts that were too high
 * @param adjustedRSquared that of the regression of the outcome on a constant and the forecast, as a fraction
 */
public record ForecastErrors(
        double mean,
        double meanAbsolute,
        double meanSquared,
        double meanSquaredOver,
        double meanSquaredUnder,
        double meanAbsolutePercent,
        double weightedAbsolutePercent,
        double percentOver,
        double adjustedRSquared) {
    /** Scores at least three forecasts. */
    public static ForecastErrors of(double[] outcomes, double[] forecasts) {
        SampleChecks.requirePair("outcomes", outcomes, "forecasts", forecasts, 3);
        int n = outcomes.length;
        double[] errors = Vectors.difference(forecasts, outcomes);
        double[] over = Arrays.stream(errors).filter(e -> e > 0).toArray();
        double[] under = Arrays.stream(errors).filter(e -> e < 0).toArray();
        double[] sizes = Vectors.map(outcomes, Math::abs);
        double[] percents = Vectors.generate(
                n, t -> errors[t] == 0 ? 0 : 200 * Math.abs(errors[t]) / (Math.abs(forecasts[t]) + sizes[t]));
        double correlation = Vectors.correlation(outcomes, forecasts);
        return new ForecastErrors(
                Vectors.mean(errors),
                Vectors.mean(Vectors.map(errors, Math::abs)),
                Vectors.meanPower(errors, 2),
                Vectors.meanPower(over, 2),
                Vectors.meanPower(under, 2),
                Vectors.mean(percents),
                Vectors.laggedProduct(percents, sizes, 0) / (n * Vectors.mean(sizes)),
                100.0 * over.length / n,
                1 - (1 - correlation * correlation) * (n - 1) / (n - 2));
    }

    /** RMSE. */
    public double rootMeanSquared() {
        return Math.sqrt(meanSquared);
    }
}
