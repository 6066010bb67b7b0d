package io.regimevol.stats;

import io.regimevol.internal.Vectors;
import java.util.stream.IntStream;

/** How close are variance forecasts to what came, and is one forecaster better than another? */
public final class Accuracy {
    private Accuracy() {}

    /** Each period's squared error. */
    public static double[] squaredErrors(double[] outcomes, double[] forecasts) {
        SampleChecks.requirePair("outcomes", outcomes, "forecasts", forecasts, 1);
        double[] errors = Vectors.difference(outcomes, forecasts);
        return Vectors.generate(errors.length, t -> errors[t] * errors[t]);
    }

    /**
     * Each period's QLIKE loss, ln(forecast) + outcome / forecast. It ranks forecasts rightly though the outcome is a
     * noisy measure of variance (Patton 2011), and in this form it allows an outcome of zero. Its level depends on the
     * units; differences between forecasters do not.
     */
    public static double[] qlike(double[] outcomes, double[] forecasts) {
        requireVariances(outcomes, forecasts);
        return Vectors.generate(outcomes.length, t -> Math.log(forecasts[t]) + outcomes[t] / forecasts[t]);
    }

    /**
     * The mean of ln(outcome / forecast) (Maheu and McCurdy 2001, section 5.1): negative when forecasts run high.
     * Outcomes of zero, which have no logarithm, are left out.
     */
    public static double proportionalLoss(double[] outcomes, double[] forecasts) {
        requireVariances(outcomes, forecasts);
        return Vectors.mean(IntStream.range(0, outcomes.length)
                .filter(t -> outcomes[t] > 0)
                .mapToDouble(t -> Math.log(outcomes[t] / forecasts[t]))
                .toArray());
    }

    /** Klaassen's (2002) equation (14): one minus the variance of the errors over that of the outcomes. */
    public static double restrictedRSquared(double[] outcomes, double[] forecasts) {
        SampleChecks.requirePair("outcomes", outcomes, "forecasts", forecasts, 2);
        double total = Vectors.variance(outcomes);
        return total == 0 ? Double.NaN : 1 - Vectors.variance(Vectors.difference(outcomes, forecasts)) / total;
    }

    /**
     * Pesaran and Timmermann's (1992) test that a forecast's sign says nothing of the outcome's. The statistic is
     * positive when signs agree more often than by chance, and the p-value is two-sided. Zero counts as negative. For
     * volatility, which has no sign, pass the distances from a typical level. It is undefined when either series keeps
     * one sign, and assumes that the signs of the outcomes are not autocorrelated.
     */
    public static TestResult pesaranTimmermann(double[] outcomes, double[] forecasts) {
        SampleChecks.requirePair("outcomes", outcomes, "forecasts", forecasts, 2);
        int n = outcomes.length;
        double[] outcomeUp = Vectors.generate(n, t -> outcomes[t] > 0 ? 1 : 0);
        double[] forecastUp = Vectors.generate(n, t -> forecasts[t] > 0 ? 1 : 0);
        // The paper's ratio, with its 1/n^2 term, reduces to this.
        return TestResult.twoSidedNormal(Vectors.correlation(outcomeUp, forecastUp) * n / Math.sqrt(n - 1));
    }

    /**
     * Diebold and Mariano's (1995) two-sided test that two series of losses have the same mean. The statistic is
     * negative when the first forecaster is the better.
     *
     * @param lags of the Newey-West variance; see {@link NeweyWest#lags}
     */
    public static TestResult dieboldMariano(double[] firstLosses, double[] secondLosses, int lags) {
        SampleChecks.requirePair("firstLosses", firstLosses, "secondLosses", secondLosses, 2);
        return NeweyWest.mean(Vectors.difference(firstLosses, secondLosses), lags)
                .against(0);
    }

    private static void requireVariances(double[] outcomes, double[] forecasts) {
        SampleChecks.requirePair("outcomes", outcomes, "forecasts", forecasts, 1);
        SampleChecks.requireEach("outcomes", outcomes, outcome -> outcome >= 0, "but must not be negative");
        SampleChecks.requirePositive("forecasts", forecasts);
    }
}
