package io.regimevol.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.cli.Run;
import io.regimevol.store.Models;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastCommandTest extends Workbench {
    @Test
    void constantVolatilityGivesTheNormalLaw() {
        Path model = write("normal.json", """
                {"format": 1, "model": "msm", "options": {"k": 1}, "parameters": {"m0": 1, "sigma": 2, "b": 2, "gamma": 0.5}}
                """);
        Run run = Run.of("forecast", model, returns(new double[] {2, -2, 0}), "--level", 0.975, "--json");
        assertThat(run.json()).containsKey("variance/9").doesNotContainKeys("variance/10", "covariance/0/0");
        assertThat(run.number("logLikelihood")).isCloseTo(-1 - 1.5 * Math.log(8 * Math.PI), within(1e-12));
        assertThat(run.number("cumulativeVariance/9")).isCloseTo(40, within(1e-12));
        assertThat(run.number("valueAtRisk")).isCloseTo(2 * 1.959963984540054, within(1e-9));
        assertThat(run.number("expectedShortfall")).isCloseTo(2 * 2.337802792201413, within(1e-9));
    }

    @Test
    void tailProbabilityGivenAsTheLevelGetsAWarning() {
        Path data = returns(MSM.simulate(50, 1));
        Run run = Run.of("forecast", save(MSM), data, "--level", 0.025, "--json");
        assertThat(run.json().get("warnings/0")).contains("0.975 was probably meant");
        assertThat(Run.of("forecast", save(MSM), data, "--level", 0.01).err()).contains("0.99 was probably meant");
        assertThat(Run.of("forecast", save(MSM), data, "--level", 0.5).err()).doesNotContain("warning");
    }

    @ParameterizedTest
    @CsvSource({"forecast, msm, 20", "price, msm, 17", "forecast, bmsm, 9"})
    void horizonOverTheModelsOwnLimitIsRefusedBeforeTheFileIsOpened(String command, String name, String k) {
        Model large = Models.spec(name, Map.of("k", k)).model((name.equals("msm") ? MSM : PAIR).parameters());
        try (Filter filter = large.newFilter()) {
            Forecast forecast = name.equals("msm") ? filter.forecast() : filter.forecast(1, 1);
            String librarysRefusal =
                    catchThrowable(() -> forecast.cumulativeVariance(1_000_000)).getMessage();
            assertRefused(Run.of(command, save(large), "absent.csv", "--horizon", 1_000_000), librarysRefusal);
        }
    }

    @Test
    void pairHasStatedEqualWeightsAndCovariancesThatAddUp() {
        Path data = returns(PAIR.simulate(100, 2));
        Run run = Run.of("forecast", save(PAIR), data, "--horizon", 7, "--json");
        assertThat(run.err()).contains("equal weights");
        for (String[] keys : new String[][] {{"covariance", "variance/0"}, {"covarianceAtHorizon", "variance/6"}}) {
            double sum = run.number(keys[0] + "/0/0") + run.number(keys[0] + "/1/1") + 2 * run.number(keys[0] + "/0/1");
            assertThat(run.number(keys[1])).isCloseTo(sum / 4, within(1e-12));
        }
        assertThat(run.number("correlation/1/0")).isBetween(0.2, 0.58);
        assertThat(Run.of("forecast", save(PAIR), data, "--weights", "-1,1").out())
                .contains("-1.0, 1.0", "correlation at 10", "value at risk at 0.99");
    }

    @Test
    void returnsInAnotherUnitGetAWarning() {
        double[] returns = MSM.simulate(100, 2)[0];
        assertThat(Run.of("forecast", save(MSM), returns(returns), "--json").json())
                .doesNotContainKey("warnings/0");
        Path fractions = returns(Arrays.stream(returns).map(r -> r / 100).toArray());
        assertThat(Run.of("forecast", save(MSM), fractions, "--json").json().get("warnings/0"))
                .contains("unit");
    }

    @Test
    void hugeStartingVarianceNearAUnitRootIsNoWrongUnit() {
        Model model = Models.spec("garch", Map.of())
                .model(Map.of("mu", 0.0, "omega", 0.01, "alpha1", 0.2, "beta1", 0.7999999, "presample", 1e5));
        assertThat(Run.of("forecast", save(model), returns(MSM.simulate(200, 2)), "--json")
                        .json())
                .doesNotContainKey("warnings/0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--horizon | 0 | --horizon",
                "--horizon | 2000000000 | 1000000",
                "--level | 99 | such as 0.99",
                "--level | NaN | such as 0.99",
                "--weights | 1 | one per asset",
                "--weights | 0,0 | not all zero",
                "--weights | 1,x | not a number",
                "--column | return_1 | column"
            })
    void badFlagsAreNamed(String flag, String value, String cause) {
        assertRefused(Run.of("forecast", save(PAIR), returns(PAIR.simulate(50, 2)), flag, value), cause);
    }

    @Test
    @Tag("studies")
    void particlesAreSeededAndComeCloseToTheExactFilter() {
        Path data = returns(MSM.simulate(100, 2));
        Run exact = Run.of("forecast", save(MSM), data, "--json");
        Run cloud = Run.of("forecast", save(MSM), data, "--particles", 4000, "--seed", 3, "--json");
        assertThat(exact.json()).containsEntry("simulated", "false").doesNotContainKey("effectiveSampleSize");
        assertThat(cloud.json()).containsEntry("simulated", "true").doesNotContainKey("warnings/0");
        assertThat(cloud.number("effectiveSampleSize")).isBetween(100.0, 4000.0);
        assertThat(cloud.number("logLikelihood")).isCloseTo(exact.number("logLikelihood"), within(1.0));
        assertThat(Run.of("forecast", save(MSM), data, "--particles", 4000, "--seed", 3, "--json")
                        .out())
                .isEqualTo(cloud.out());
        assertThat(Run.of("forecast", save(MSM), data, "--particles", 4000, "--seed", 4, "--json")
                        .out())
                .isNotEqualTo(cloud.out());
    }

    @Test
    void collapseOfTheParticlesGetsAWarning() {
        double[] returns = MSM.simulate(100, 2)[0];
        returns[80] = 15;
        Run run = Run.of("forecast", save(MSM), returns(returns), "--particles", 20, "--json");
        assertThat(run.number("collapses")).isPositive();
        assertThat(run.json().get("warnings/0")).contains("particle");
    }

    @Test
    void negativeForecastOfRealizedVarianceIsFlagged() {
        Model model = Models.spec("armax", Map.of())
                .model(Map.of("mu", 0.5, "lambda", 0.1, "beta", 0.2, "alpha", 0.0, "theta1", -0.6));
        String calm = "rv,return\n" + "0.5,0.4\n0.6,-0.5\n".repeat(10);
        assertThat(Run.piped(calm, "forecast", save(model), "-", "--json").json())
                .doesNotContainKey("warnings/0");
        Run run = Run.piped(calm + "9,0.1\n", "forecast", save(model), "-", "--json");
        assertThat(run.json().get("warnings/0")).contains("negative at horizon 1");
        assertThat(run.number("variance/0")).isPositive();
    }
}
