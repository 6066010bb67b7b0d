package io.regimevol.stats;

import static io.regimevol.stats.Fixtures.N;
import static io.regimevol.stats.Fixtures.V;
import static io.regimevol.stats.Fixtures.W;
import static io.regimevol.stats.Fixtures.X;
import static io.regimevol.stats.Fixtures.Z;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.BadInputException;
import io.regimevol.internal.Vectors;
import org.junit.jupiter.api.Test;

class AccuracyTest {
    private final double[] squares = Vectors.generate(N - 1, t -> X[t + 1] * X[t + 1]);
    private final double[] good = Vectors.generate(N - 1, t -> 0.6 + 0.4 * X[t] * X[t]);
    private final double[] noise = Vectors.generate(N - 1, t -> 0.5 + V[t + 1]);

    @Test
    void errorsMatchAHandCalculation() {
        double[] outcomes = {1, 2, 0, 5};
        double[] forecasts = {3, 2, 1, 2};
        ForecastErrors errors = ForecastErrors.of(outcomes, forecasts);
        assertThat(errors.mean()).isZero();
        assertThat(errors.meanAbsolute()).isEqualTo(1.5);
        assertThat(errors.rootMeanSquared()).isEqualTo(Math.sqrt(3.5));
        assertThat(errors.meanSquaredOver()).isEqualTo(2.5);
        assertThat(errors.meanSquaredUnder()).isEqualTo(9);
        assertThat(errors.percentOver()).isEqualTo(50);
        assertThat(errors.meanAbsolutePercent()).isCloseTo((100 + 200 + 600 / 7.0) / 4, within(1e-12));
        assertThat(errors.weightedAbsolutePercent()).isCloseTo((100 + 5 * 600 / 7.0) / 8, within(1e-12));
        assertThat(Accuracy.proportionalLoss(outcomes, forecasts)).isCloseTo(Math.log(2.5 / 3) / 3, within(1e-12));
        assertThat(Accuracy.restrictedRSquared(new double[] {1, 2, 6}, new double[] {3, 3, 6}))
                .isCloseTo(1 - 2 / 14.0, within(1e-12));
        assertThat(Accuracy.squaredErrors(outcomes, forecasts)).containsExactly(4, 0, 1, 9);
    }

    @Test
    void regressionsMatchStatsmodels() {
        ForecastRegression efficiency = ForecastRegression.efficiency(squares, good, 5, 1);
        assertThat(efficiency.coefficients().get(0).value()).isCloseTo(-0.05327025992580144, within(1e-9));
        assertThat(efficiency.coefficients().get(1).standardError()).isCloseTo(0.2801007402311356, within(1e-9));
        assertThat(efficiency.rSquared()).isCloseTo(0.15078282873798987, within(1e-9));
        assertThat(efficiency.test().statistic()).isCloseTo(2.0452004149292455, within(1e-8));
        assertThat(ForecastErrors.of(squares, good).adjustedRSquared()).isCloseTo(0.14864374266428193, within(1e-9));

        ForecastRegression weighted = ForecastRegression.weightedEfficiency(squares, good, 5, 1);
        assertThat(weighted.coefficients().get(1).value()).isCloseTo(1.0933637544906933, within(1e-9));
        assertThat(weighted.test().statistic()).isCloseTo(3.6633473050845193, within(1e-8));

        ForecastRegression encompassing = ForecastRegression.encompassing(squares, good, noise, 5, 1);
        assertThat(encompassing.coefficients().get(2).value()).isCloseTo(0.10041732394671823, within(1e-9));
        assertThat(encompassing.coefficients().get(2).standardError()).isCloseTo(0.24343470566766406, within(1e-9));
        assertThat(encompassing.test().statistic()).isCloseTo(2.356407614576954, within(1e-8));
    }

    @Test
    void aFixedSplitIntoHalvesWidensErrorsByRootTwo() {
        double factor = Sampling.FIXED.varianceFactor(2491, 2491);
        Estimate slope = ForecastRegression.efficiency(squares, good, 5, factor)
                .coefficients()
                .get(1);
        assertThat(slope.standardError()).isCloseTo(0.2801007402311356 * Math.sqrt(2), within(1e-9));
        assertThat(Sampling.ROLLING.varianceFactor(200, 100)).isCloseTo(11 / 12.0, within(1e-15));
        assertThat(Sampling.ROLLING.varianceFactor(100, 200)).isCloseTo(1 / 3.0, within(1e-15));
        assertThat(Sampling.EXPANDING.varianceFactor(100, 200)).isEqualTo(1);
    }

    @Test
    void aRollingWindowNeverNarrowsTheErrors() {
        double factor = Sampling.ROLLING.varianceFactor(1000, 10_000);
        assertThat(ForecastRegression.efficiency(squares, good, 5, factor))
                .isEqualTo(ForecastRegression.efficiency(squares, good, 5, 1));
    }

    @Test
    void refusesAConstantForecast() {
        assertThatThrownBy(() -> ForecastRegression.efficiency(squares, Vectors.generate(N - 1, _ -> 0.3), 5, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("constant");
    }

    @Test
    void dieboldMarianoMatchesStatsmodels() {
        double[] losses = Accuracy.qlike(squares, good);
        TestResult result = Accuracy.dieboldMariano(losses, Accuracy.qlike(squares, noise), 5);
        assertThat(result.statistic()).isCloseTo(-3.2571982796540033, within(1e-8));
        assertThat(result.pValue()).isCloseTo(0.0011251780635979126, within(1e-10));
        assertThat(Accuracy.dieboldMariano(losses, losses, 5).pValue()).isEqualTo(1);
    }

    @Test
    void pesaranTimmermannMatchesThePapersLongFormula() {
        assertThat(Accuracy.pesaranTimmermann(X, Vectors.generate(N, t -> X[t] + 2 * W[t]))
                        .statistic())
                .isCloseTo(4.327318683247938, within(1e-10));
        assertThat(Accuracy.pesaranTimmermann(squares, good).pValue()).isNaN();
    }

    @Test
    void aConfidenceSetOfTwoIsTheTestOfTheirDifference() {
        double[] worse = Vectors.generate(N, t -> W[t] + 0.1);
        double[] pValues = ModelConfidenceSet.pValues(new double[][] {Z, worse}, 1, 20_000, 1);
        assertThat(pValues[0]).isEqualTo(1);
        assertThat(pValues[1]).isCloseTo(Accuracy.dieboldMariano(Z, worse, 0).pValue(), within(0.01));
    }

    @Test
    void theConfidenceSetKeepsTwinsAndDropsTheBad() {
        double[] losses = Accuracy.qlike(squares, good);
        double[][] all = {Accuracy.qlike(squares, noise), losses, losses, Vectors.generate(N - 1, t -> losses[t] + 1)};
        double[] pValues = ModelConfidenceSet.pValues(all, 5, 1000, 7);
        assertThat(pValues[0]).isLessThan(0.02);
        assertThat(pValues).endsWith(1, 1, 0).isEqualTo(ModelConfidenceSet.pValues(all, 5, 1000, 7));
    }
}
