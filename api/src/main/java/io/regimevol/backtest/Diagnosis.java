package io.regimevol.backtest;

import io.regimevol.internal.Vectors;
import io.regimevol.stats.Accuracy;
import io.regimevol.stats.Density;
import io.regimevol.stats.Estimate;
import io.regimevol.stats.ForecastRegression;
import io.regimevol.stats.Residuals;
import java.util.List;
import java.util.Optional;

/** All the tests that concern one contender alone, at one horizon. {@code risk} is empty without a density. */
record Diagnosis(Score.AccuracyScore accuracy, Score.ResidualScore residuals, Optional<RiskTests> risk) {
    private static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN);
    private static final ForecastRegression NO_REGRESSION =
            new ForecastRegression(List.of(UNKNOWN, UNKNOWN), Double.NaN, Testable.UNDEFINED);

    private static final int PORTMANTEAU_LAGS = 10;
    private static final int TSAY_LAGS = 4;

    /** West and Cho's test at 5% rejects a true model 25% of the time on 25 periods, and 7% on 100. */
    private static final int FEWEST_FOR_ROBUST_TEST = 200;

    static Diagnosis of(Forecasts forecasts, boolean hasDensity, Allowance allowance, BacktestOptions options) {
        Tails tails = new Tails(forecasts, options.paths(), allowance);
        return new Diagnosis(
                accuracy(forecasts, allowance),
                residuals(forecasts, tails, allowance),
                hasDensity ? Optional.of(RiskTests.of(forecasts, tails, allowance, options)) : Optional.empty());
    }

    private static Score.AccuracyScore accuracy(Forecasts forecasts, Allowance allowance) {
        Testable testable = Testable.of(forecasts);
        double[] observed = forecasts.observedVariance();
        double[] expected = forecasts.expectedVariance();
        double[] squaredErrors = Accuracy.squaredErrors(observed, expected);
        Efficiency efficiency = new Efficiency(observed, expected, forecasts.horizon());
        ForecastRegression regression =
                testable.orElse(() -> efficiency.regression(allowance.regressionFactor()), NO_REGRESSION);
        TestMoments moments = TestMoments.efficiency(Efficiency.MEMORY * observed.length / forecasts.horizon());
        boolean constant = Double.isNaN(regression.coefficients().get(1).value());
        return new Score.AccuracyScore(
                Vectors.mean(Accuracy.qlike(observed, expected)),
                Vectors.mean(squaredErrors),
                Vectors.mean(Vectors.map(squaredErrors, Math::sqrt)),
                Accuracy.proportionalLoss(observed, expected),
                testable.orElse(() -> Accuracy.restrictedRSquared(observed, expected), Double.NaN),
                regression.rSquared(),
                regression.coefficients().get(0),
                regression.coefficients().get(1),
                constant ? regression.test() : testable.test(() -> allowance.widen(efficiency.test(), moments)));
    }

    private static Score.ResidualScore residuals(Forecasts forecasts, Tails tails, Allowance allowance) {
        Testable testable = Testable.of(forecasts);
        double[] z = forecasts.apart(forecasts.residuals());
        double[] squares = Vectors.map(z, x -> x * x);
        return new Score.ResidualScore(
                new Testable(z.length >= FEWEST_FOR_ROBUST_TEST)
                        .test(() -> allowance.widen(
                                Residuals.robustLjungBox(z, PORTMANTEAU_LAGS),
                                TestMoments.autocorrelations(PORTMANTEAU_LAGS))),
                testable.test(() -> allowance.widen(
                        Residuals.ljungBox(squares, PORTMANTEAU_LAGS),
                        TestMoments.autocorrelationsOfSquares(PORTMANTEAU_LAGS))),
                testable.test(() -> Residuals.tsay(z, TSAY_LAGS)),
                testable.test(() -> allowance.widen(
                        Residuals.jarqueBera(Density.normalScores(tails.tested())), TestMoments.JARQUE_BERA)));
    }
}
