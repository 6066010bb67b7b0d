package io.regimevol.backtest;

import io.regimevol.stats.Estimate;
import io.regimevol.stats.TestResult;
import java.util.Map;
import java.util.Optional;

/**
 * How one contender did at one horizon. A figure that the sample is too short for, or leaves undefined, is NaN.
 *
 * <p>Beyond horizon 1 the tests that need independent periods (coverage, density, residuals) take every horizon-th
 * forecast, so that none overlap. The others take all. For a fitted model, the p-values of its own tests allow for
 * the error in its estimates. {@link ModelRun#verdict} weighs the risk tests together.
 *
 * @param model the contender's label
 * @param forecasts how many were made
 * @param accuracy of the variance forecasts
 * @param confidenceSet the p-value of the model confidence set on QLIKE; the 90% set holds those with at least 0.10
 * @param against the comparison with each other contender, by label
 * @param residuals the tests on the returns less their forecast mean, over their forecast standard deviation
 * @param coverage the tests of the value at risk; empty for a model without a density
 * @param density the tests of the whole law; empty likewise
 */
public record Score(
        String model,
        int forecasts,
        AccuracyScore accuracy,
        double confidenceSet,
        Map<String, Comparison> against,
        ResidualScore residuals,
        Optional<CoverageScore> coverage,
        Optional<DensityScore> density) {
    /** The size of each test in {@link CoverageScore#passes()} and {@link DensityScore#passes()}. */
    public static final double TEST_SIZE = 0.025;

    /** Tells whether the 90% model confidence set holds this contender, as it does any that could not be tested. */
    public boolean inConfidenceSet() {
        return !(confidenceSet < 0.10);
    }

    /**
     * {@link Forecasts#expectedVariance()} against {@link Forecasts#observedVariance()}.
     *
     * @param intercept of the efficiency regression; its errors are those that efficient forecasts would have
     * @param efficiency the test that the intercept is 0 and the slope 1, on outcome over forecast
     */
    public record AccuracyScore(
            double qlike,
            double meanSquaredError,
            double meanAbsoluteError,
            double proportionalLoss,
            double restrictedRSquared,
            double rSquared,
            Estimate intercept,
            Estimate slope,
            TestResult efficiency) {}

    /**
     * This contender against another.
     *
     * @param qlike Diebold-Mariano; the statistic is negative when this one is better
     * @param squaredError likewise
     * @param logDensity Vuong's test at horizon 1; the statistic is positive when this one is better
     */
    public record Comparison(TestResult qlike, TestResult squaredError, TestResult logDensity) {}

    /**
     * What is left in the standardized residuals. Those of {@code armax} and {@code sm-armax} are the errors in realized
     * variance, one period ahead.
     *
     * @param robustLjungBox West and Cho's test at 10 lags
     * @param squaresLjungBox the plain test on their squares at 10 lags
     * @param tsay the robust test at 4 lags
     * @param jarqueBera on the normal scores of the transforms, which are normal under any true model
     */
    public record ResidualScore(
            TestResult robustLjungBox, TestResult squaresLjungBox, TestResult tsay, TestResult jarqueBera) {}

    /**
     * Breaches of the value at risk, with exact p-values.
     *
     * @param breachRate over all forecasts
     * @param tested the forecasts that do not overlap
     * @param breaches among those
     * @param shortfallRatio the losses in all breaches over their expected shortfalls; near 1 under a true model
     */
    public record CoverageScore(
            double breachRate,
            int tested,
            int breaches,
            double shortfallRatio,
            TestResult kupiec,
            TestResult independence,
            TestResult conditional) {
        /**
         * Tells whether none of the three tests rejects at {@link Score#TEST_SIZE}. They count breaches and are blind to
         * their size, which {@link Verdict#valueAtRisk()} is not.
         */
        public boolean passes() {
            return !kupiec.rejects(TEST_SIZE) && !independence.rejects(TEST_SIZE) && !conditional.rejects(TEST_SIZE);
        }
    }

    /**
     * The integral transforms.
     *
     * @param logScore the mean log density of the returns, at horizon 1; higher is better
     * @param berkowitzTail the censored test of the lower 5%
     */
    public record DensityScore(
            double logScore, TestResult berkowitz, TestResult berkowitzTail, TestResult cramerVonMises) {
        /**
         * Tells whether none of the three tests rejects at {@link Score#TEST_SIZE}. {@link Verdict#distribution()} also
         * weighs the extremes.
         */
        public boolean passes() {
            return !berkowitz.rejects(TEST_SIZE)
                    && !berkowitzTail.rejects(TEST_SIZE)
                    && !cramerVonMises.rejects(TEST_SIZE);
        }
    }
}
