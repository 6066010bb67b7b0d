package io.regimevol.stats;

import io.regimevol.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;

/**
 * A regression of outcomes on a constant and forecasts, with Newey-West standard errors.
 *
 * @param coefficients the intercept, then one slope for each forecast
 * @param rSquared the unrestricted R-squared
 * @param test the Wald test that the intercept is 0, the first slope 1 and any other slope 0
 */
public record ForecastRegression(List<Estimate> coefficients, double rSquared, TestResult test) {
    /** Copies the list. */
    public ForecastRegression {
        coefficients = List.copyOf(coefficients);
    }

    /**
     * The efficiency regression, (13) in Klaassen (2002). A slope below 1 means that high forecasts are too high. A
     * constant forecast is refused.
     *
     * @param lags see {@link NeweyWest#lags}
     * @param varianceFactor 1 for known parameters, else {@link Sampling#varianceFactor}. A factor below 1 counts as 1:
     *     it holds only if the model was estimated by this very regression, and makes a volatility model's errors far
     *     too small.
     */
    public static ForecastRegression efficiency(
            double[] outcomes, double[] forecasts, int lags, double varianceFactor) {
        SampleChecks.requirePair("outcomes", outcomes, "forecasts", forecasts, 5);
        return regress(outcomes, lags, varianceFactor, Vectors.filled(outcomes.length, 1), forecasts);
    }

    /**
     * The efficiency regression of variances with each period divided by its forecast (Patton and Sheppard 2009). A few
     * volatile periods rule the plain regression, whose test then rejects a true model far too often; this one holds its
     * size much better. The R-squared is that of the divided outcomes.
     */
    public static ForecastRegression weightedEfficiency(
            double[] outcomes, double[] forecasts, int lags, double varianceFactor) {
        SampleChecks.requirePair("outcomes", outcomes, "forecasts", forecasts, 5);
        SampleChecks.requirePositive("forecasts", forecasts);
        int n = outcomes.length;
        double[] ratios = Vectors.generate(n, t -> outcomes[t] / forecasts[t]);
        return regress(ratios, lags, varianceFactor, Vectors.generate(n, t -> 1 / forecasts[t]), Vectors.filled(n, 1));
    }

    /**
     * The encompassing regression, Table 5 in Maheu and McCurdy (2001). A rival whose slope is zero adds nothing to the
     * first forecast. The other arguments are those of {@link #efficiency}.
     */
    public static ForecastRegression encompassing(
            double[] outcomes, double[] forecasts, double[] rival, int lags, double varianceFactor) {
        SampleChecks.requirePair("outcomes", outcomes, "forecasts", forecasts, 6);
        SampleChecks.requirePair("outcomes", outcomes, "rival", rival, 6);
        return regress(outcomes, lags, varianceFactor, Vectors.filled(outcomes.length, 1), forecasts, rival);
    }

    /**
     * {@link NeweyWest#automaticLags} for the regression of outcomes on a constant and these forecasts. The rule is
     * applied to the residuals times the sum of the forecasts, which gives the constant no weight, as its authors advise.
     */
    public static int automaticLags(double[] outcomes, double[]... forecasts) {
        SampleChecks.requireCount("forecasts", forecasts.length, 1);
        double[][] regressors = Arrays.copyOf(forecasts, forecasts.length + 1);
        regressors[forecasts.length] = Vectors.filled(outcomes.length, 1);
        for (double[] forecast : forecasts) {
            SampleChecks.requirePair("outcomes", outcomes, "forecasts", forecast, 4 + forecasts.length);
        }
        double[] residuals = new LeastSquares(outcomes, regressors).residuals();
        return NeweyWest.automaticLags(Vectors.generate(
                outcomes.length,
                t -> residuals[t]
                        * Arrays.stream(forecasts)
                                .mapToDouble(forecast -> forecast[t])
                                .sum()));
    }

    private static ForecastRegression regress(double[] y, int lags, double varianceFactor, double[]... regressors) {
        SampleChecks.requireLags(lags, 0, y.length);
        SampleChecks.requireVarianceFactor(varianceFactor);
        LeastSquares fit = new LeastSquares(y, regressors);
        double[] b = fit.coefficients();
        RealMatrix covariance = fit.covariance(fit.residuals(), lags).scalarMultiply(Math.max(1, varianceFactor));
        double total = Vectors.variance(y);
        return new ForecastRegression(
                IntStream.range(0, b.length)
                        .mapToObj(j -> new Estimate(b[j], Math.sqrt(covariance.getEntry(j, j))))
                        .toList(),
                total == 0 ? Double.NaN : 1 - Vectors.variance(fit.residuals()) / total,
                LeastSquares.wald(Vectors.generate(b.length, j -> j == 1 ? b[j] - 1 : b[j]), covariance));
    }
}
