package io.regimevol.realized;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Model;
import io.regimevol.backtest.Backtest;
import io.regimevol.backtest.BacktestOptions;
import io.regimevol.backtest.Contender;
import io.regimevol.backtest.Score;
import io.regimevol.internal.model.RealizedErrors;
import io.regimevol.stats.Residuals;
import io.regimevol.store.Models;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RealizedErrorsTest {
    private static final Model LINEAR = Models.spec("armax", Map.of("variant", "levels"))
            .model(Map.of("mu", 2.0, "beta", 0.8, "alpha", 0.01, "theta1", -0.4, "lambda", 0.2));

    @Test
    void aBacktestsResidualTestsAreOfTheEquationsErrors() {
        double[][] data = LINEAR.simulate(600, 1);
        double[] errors = new double[600];
        for (int t = 1; t < errors.length; t++) {
            errors[t] = data[0][t]
                    - 2
                    - 0.8 * (data[0][t - 1] - 2)
                    - 0.01 * data[1][t - 1] * data[1][t - 1]
                    + 0.4 * errors[t - 1];
        }
        double[] tested = Arrays.copyOfRange(errors, 100, 600);
        Score.ResidualScore score = Backtest.run(
                        List.of(Contender.given("armax", LINEAR)), BacktestOptions.trainedOn(100), data)
                .ranking(1)
                .getFirst()
                .residuals();
        assertThat(score.robustLjungBox().statistic())
                .isCloseTo(Residuals.robustLjungBox(tested, 10).statistic(), within(1e-8));
        assertThat(score.tsay().statistic()).isCloseTo(Residuals.tsay(tested, 4).statistic(), within(1e-8));
    }

    @Test
    void aSwitchingModelsErrorsHaveMeanZeroAndVarianceOneUnderItsOwnDensity() {
        Map<String, Double> values = new HashMap<>(
                Map.of("phi_1", 3.0, "phi_2", 3.6, "psi_1", -0.004, "psi_2", 0.02, "lambda_1", 0.1, "lambda_2", 0.4));
        values.putAll(Map.of(
                "gamma1_1",
                1.7,
                "gamma1_2",
                -0.5,
                "gamma2_1",
                0.03,
                "gamma2_2",
                0.2,
                "beta",
                0.7,
                "alpha",
                0.02,
                "theta1",
                -0.4));
        Model model = Models.spec("sm-armax", Map.of()).model(values);
        try (RealizedFilter filter = (RealizedFilter) model.newFilter()) {
            filter.observeAll(model.simulate(50, 2));
            double mean = 0;
            double square = 0;
            for (int i = -2000; i < 10_000; i++) {
                double mass = 0.001 * Math.exp(filter.realizedLogDensity(0.001 * i));
                double error = ((RealizedErrors) filter).standardizedError(0.001 * i);
                mean += mass * error;
                square += mass * error * error;
            }
            assertThat(mean).isCloseTo(0, within(1e-8));
            assertThat(square).isCloseTo(1, within(1e-8));
        }
    }
}
