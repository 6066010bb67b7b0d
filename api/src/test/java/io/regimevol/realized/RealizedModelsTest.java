package io.regimevol.realized;

import static io.regimevol.duration.DurationChecks.assertGradient;
import static io.regimevol.duration.DurationChecks.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.BadInputException;
import io.regimevol.FilterState;
import io.regimevol.Fit;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.testing.RealData;
import io.regimevol.testing.Structures;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("backends")
class RealizedModelsTest {
    static final SmArmax TABLE_3 = model(
            SmArmax.spec(25),
            0.299,
            0.56,
            -0.004,
            0.045,
            0.132,
            0.797,
            1.744,
            -0.502,
            0.035,
            0.181,
            0.757,
            0.058,
            -0.425);

    static double[][] euro() {
        return new double[][] {
            RealData.column("eurusd-realized.csv", "rv"), RealData.column("eurusd-realized.csv", "return")
        };
    }

    @Test
    @Tag("studies")
    void eachAddedTermRaisesTheLinearModelsLikelihoodOnTheEuro() {
        for (int days : new int[] {1780, 2200, 2592}) {
            double[][] sample = {Arrays.copyOf(euro()[0], days), Arrays.copyOf(euro()[1], days)};
            double fewer = Double.NEGATIVE_INFINITY;
            for (int terms = 0; terms <= 2; terms++) {
                Fit<Armax> fit = Armax.spec(ArmaxForm.defaults().withMovingAverageTerms(terms))
                        .fit(sample);
                assertThat(fit.converged()).isTrue();
                assertThat(fit.logLikelihood()).isGreaterThan(fewer);
                fewer = fit.logLikelihood();
            }
        }
        assertThat(Armax.spec(ArmaxForm.defaults()).fit(euro()).logLikelihood()).isBetween(-614.71, -614.70);
    }

    private static ArmaxForm twoTerms(boolean logs) {
        return ArmaxForm.defaults().withMovingAverageTerms(2).withLogs(logs);
    }

    private static SmArmax switching(int tau, boolean logs) {
        return model(
                SmArmax.spec(tau, twoTerms(logs)),
                0.8,
                1.3,
                -0.02,
                0.05,
                0.15,
                0.4,
                1.5,
                0.2,
                0.1,
                0.2,
                0.8,
                0.06,
                -0.4,
                -0.1);
    }

    @Test
    void givesTheReferenceLikelihood() {
        assertThat(TABLE_3.logLikelihood(euro())).isCloseTo(774.2707802995279, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"1, false, 1", "4, true, 1", "7, false, 1", "7, false, 30"})
    void theGradientMatchesDifferences(int tau, boolean logs, double outlier) {
        SmArmax model = switching(tau, logs);
        double[][] sample = model.simulate(120, 1);
        sample[0][50] = outlier;
        try (Likelihood likelihood = Structures.problem(model.spec(), sample).newLikelihood()) {
            assertGradient(model, likelihood, sample);
        }
    }

    @Test
    void theLinearModelIsThePlainRecursion() {
        Armax model = model(Armax.spec(twoTerms(false)), 0.5, 0.1, 0.85, 0.05, -0.5, -0.1);
        double[][] sample = model.simulate(100, 2);
        double error = 0;
        double earlier = 0;
        double expected = 0;
        double forecast = 0;
        for (int t = 0; t < 100; t++) {
            earlier = error;
            error = t == 0 ? 0 : sample[0][t] - forecast;
            expected += t == 0 ? 0 : -0.5 * Math.log(2 * Math.PI * 0.01) - error * error / 0.02;
            forecast = 0.5
                    + 0.85 * (sample[0][t] - 0.5)
                    + 0.05 * sample[1][t] * sample[1][t]
                    - 0.5 * error
                    - 0.1 * earlier;
        }
        double second = 0.075 + 0.9 * forecast - 0.1 * error;
        try (RealizedFilter filter = model.newFilter();
                Likelihood likelihood = Structures.problem(model.spec(), sample).newLikelihood()) {
            filter.observeAll(sample);
            assertThat(filter.logLikelihood()).isCloseTo(expected, within(1e-10));
            assertThat(filter.cumulativeVariance(3)).isCloseTo(forecast + second + 0.075 + 0.9 * second, within(1e-12));
            assertThat(filter.valueAtRisk(0.99)).isCloseTo(2.3263478740408408 * Math.sqrt(forecast), within(1e-10));
            assertThat(filter.variance(1_000_000)).isCloseTo(0.75, within(1e-12));
            assertGradient(model, likelihood, sample);
        }
    }

    /** Integrates the filter's own forecast, one day later, over the law of that day. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theTwoDayForecastIsTheMeanOfTomorrowsForecast(boolean logs) {
        SmArmax model = switching(5, logs);
        try (RealizedFilter today = model.newFilter();
                RealizedFilter tomorrow = model.newFilter()) {
            today.observeAll(model.simulate(40, 3));
            FilterState state = today.state();
            DoubleUnaryOperator weighed = realized -> integral(0, 7, 0.35, z -> {
                tomorrow.restore(state);
                double density =
                        Math.exp(tomorrow.update(realized, z * Math.sqrt(logs ? realized : today.variance(1))));
                return density
                        * tomorrow.expectedRealizedVariance(1)
                        * 2
                        * Math.exp(-0.5 * z * z)
                        / Math.sqrt(2 * Math.PI);
            });
            double mean = integral(
                    -3,
                    6,
                    0.1,
                    y -> logs ? weighed.applyAsDouble(Math.exp(y)) * Math.exp(y) : weighed.applyAsDouble(y));
            assertThat(today.variance(2)).isCloseTo(mean, withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLawsAgreeWithTheUpdateAndTheForecast(boolean logs) {
        SmArmax model = switching(5, logs);
        try (RealizedFilter filter = model.newFilter()) {
            filter.observeAll(model.simulate(40, 4));
            assertThat(integral(-60, 60, 0.1, r -> r * r * Math.exp(filter.logDensity(r))))
                    .isCloseTo(filter.variance(1), withinPercentage(1e-6));
            assertThat(filter.realizedCdf(filter.realizedQuantile(0.95))).isCloseTo(0.95, within(1e-12));
            assertThat(filter.realizedCdf(Double.NEGATIVE_INFINITY)).isZero();
            assertThat(filter.realizedLogDensity(1.7)).isCloseTo(filter.update(1.7, 0.3), within(1e-12));
        }
    }

    private static double integral(double from, double to, double step, DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = 0; from + i * step < to; i++) {
            sum += step * function.applyAsDouble(from + (i + 0.5) * step);
        }
        return sum;
    }

    @Test
    void aNegativeForecastIsFlaggedAndLeavesTheRiskFinite() {
        Armax model = model(Armax.spec(ArmaxForm.defaults().withSquaredReturn(false)), 0.3, 0.2, 0.5, -0.9);
        try (RealizedFilter filter = model.newFilter()) {
            filter.update(0.3, 0);
            assertThat(filter.firstNegativeHorizon(100)).isZero();
            filter.update(5.3, 0);
            assertThat(filter.expectedRealizedVariance(1)).isCloseTo(-1.7, within(1e-12));
            assertThat(filter.firstNegativeHorizon(100)).isEqualTo(1);
            assertThat(filter.variance(1)).isCloseTo(0.2 * Math.sqrt(2 / Math.PI), within(1e-15));
            assertThat(filter.valueAtRisk(0.99)).isBetween(0.9, 1.0);
        }
    }

    @Test
    void refusesWhatItCannotModel() {
        SmArmax model = switching(5, true);
        try (RealizedFilter filter = model.newFilter()) {
            filter.update(1, 1);
            byte[] before = filter.state().toBytes();
            assertThatThrownBy(() -> filter.update(0, 1))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("positive");
            assertThatThrownBy(() -> filter.observeAll(new double[] {1, 0}, new double[2]))
                    .hasMessageContaining("variance 2");
            assertThat(filter.state().toBytes()).isEqualTo(before);
        }
        double[][] sample = model.simulate(400, 1);
        assertThatThrownBy(() -> TABLE_3.logLikelihood(sample[1], sample[0])).hasMessageContaining("then return");
        assertThatThrownBy(() -> model(Armax.spec(ArmaxForm.defaults()), 1, 1, 0.9, 0.2, 0))
                .hasMessageContaining("beta + alpha");
        assertThatThrownBy(() -> model(Armax.spec(ArmaxForm.defaults()), 1, 1, 0.5, 0, -1))
                .hasMessageContaining("invertible");
    }
}
