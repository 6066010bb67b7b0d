package io.regimevol.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.cli.Run;
import io.regimevol.msm.Msm;
import io.regimevol.store.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceCommandTest {
    @TempDir
    Path folder;

    private Run price(Msm model, int daysApart, Object... flags) {
        Path file = folder.resolve("model.json");
        ModelFile.write(model, file);
        StringBuilder prices = new StringBuilder("date,close\n");
        for (int i = 0; i <= 10; i++) {
            prices.append(LocalDate.of(2024, 1, 3).plusDays((long) i * daysApart))
                    .append(i % 2 == 0 ? ",1.56\n" : ",1.57\n");
        }
        Object[] args = Stream.concat(Stream.of("price", file, "-"), Arrays.stream(flags))
                .toArray();
        return Run.with(new PriceCommand(), prices.toString(), args);
    }

    @Test
    void constantVolatilityGivesTheFormulasPriceAndAFlatSmile() {
        Msm twelvePercent = Msm.of(2, 1, 12 / Math.sqrt(52), 2, 0.5);
        Run run = price(
                twelvePercent,
                7,
                "--horizon=26",
                "--strike=1.6",
                "--domestic-rate=0.06",
                "--foreign-rate=0.08",
                "--paths=100",
                "--json");
        assertThat(run.number("periodsPerYear")).isEqualTo(52);
        assertThat(run.number("volatility")).isCloseTo(0.12, within(1e-12));
        assertThat(run.number("options/0/price")).isCloseTo(0.0291, within(5e-5));
        assertThat(run.number("options/1/impliedVolatility")).isCloseTo(0.12, within(1e-10));
    }

    @Test
    void switchingVolatilitySmilesAroundTheForecast() {
        Msm model = Msm.of(4, 1.6, 0.6, 3, 0.3);
        Run run = price(model, 1, "--type", "straddle", "--paths", 5000, "--json");
        assertThat(run.number("options/2/impliedVolatility")).isLessThan(run.number("volatility"));
        assertThat(run.number("options/0/impliedVolatility")).isGreaterThan(run.number("volatility"));
        assertThat(price(model, 1, "--paths", 0).out())
                .contains("real-world", "vega")
                .doesNotContain("mixture");
    }

    @Test
    void theMarketSetsTheLevelOfItsTenorOnlyAndTheReportDrawsThemAll() throws IOException {
        Msm model = Msm.of(4, 1.6, 0.6, 3, 0.3);
        Path page = folder.resolve("smile.html");
        Run own = price(model, 1, "--tenors=5", "--delta=forward", "--premium-adjusted", "--paths=0", "--json");
        Run run = price(
                model,
                1,
                "--tenors=5",
                "--atm-volatility=0.2,63=0.15",
                "--delta=forward",
                "--premium-adjusted",
                "--paths=0",
                "--report=" + page,
                "--json");

        assertThat(run.json())
                .containsEntry("deltaConvention", "forward-premium-adjusted")
                .containsEntry("modelMethod", "exact");
        assertThat(run.number("quotes/0/butterfly10"))
                .isEqualTo(own.number("quotes/0/butterfly10"))
                .isPositive();
        assertThat(run.number("quotes/1/atTheMoneyVolatility")).isCloseTo(0.2, within(1e-10));
        assertThat(run.number("quotes/2/atTheMoneyVolatility")).isCloseTo(0.15, within(1e-10));
        assertThat(run.number("options/6/modelImpliedVolatility")).isCloseTo(0.2, within(1e-4));
        assertThat(run.number("options/6/price")).isEqualTo(own.number("options/6/price"));
        assertThat(Files.readString(page)).contains("tenor 63", "butterflies", "20.000");
        assertThat(price(model, 1, "--atm-volatility=12").err()).contains("0.1 is 10%");
        assertThat(price(model, 1, "--atm-volatility=0.1,21=0.2").err()).contains("one volatility for each");
    }

    @Test
    @Tag("studies")
    void aModelWithFeedbackIsSimulatedAndSaysSo() throws IOException {
        Path model = Files.writeString(folder.resolve("gjr.json"), """
                {"format": 1, "model": "garch", "options": {"dist": "t", "leverage": true},
                 "parameters": {"mu": 0, "omega": 0.05, "alpha1": 0.02, "gamma1": 0.2, "beta1": 0.83, "nu": 6}}
                """);
        String prices = "close\n100\n101\n99\n";
        Run run = Run.piped(prices, "price", model, "-", "--type=put", "--paths=20000", "--json");

        assertThat(run.number("options/0/modelPrice") - 5 * run.number("options/0/modelStandardError"))
                .isGreaterThan(run.number("options/0/mixturePrice"));
        assertThat(run.number("quotes/0/riskReversal25")).isNegative();
        assertThat(Run.piped(prices, "price", model, "-", "--paths=0", "--json").out())
                .doesNotContain("modelPrice");
        assertThat(Run.piped(prices, "price", model, "-", "--paths=0", "--tenors=5")
                        .exit())
                .isEqualTo(2);

        Run risk = Run.piped(prices, "forecast", model, "-", "--json");
        assertThat(risk.number("horizonValueAtRisk") / Math.sqrt(risk.number("cumulativeVariance/9")))
                .isBetween(2.6, 3.3);
        assertThat(risk.number("horizonValueAtRiskStandardError")).isPositive();
        Run next = Run.piped(prices, "forecast", model, "-", "--horizon=1", "--json");
        assertThat(next.number("horizonExpectedShortfall")).isEqualTo(next.number("expectedShortfall"));
        assertThat(Run.piped(prices, "forecast", model, "-", "--level=0.99999").out())
                .contains("no risk over 10 periods");
    }

    @Test
    void autocorrelationOfTheMeanIsInNeitherPrice() throws IOException {
        Path model = Files.writeString(folder.resolve("ar.json"), """
            {"format": 1, "model": "garch", "options": {"mean": "ar1"},
             "parameters": {"mu": 0, "phi": 0.3, "omega": 0.9, "alpha1": 0, "beta1": 0}}
            """);
        Run run = Run.piped("close\n100\n101\n99\n", "price", model, "-", "--paths=10", "--json");
        assertThat(run.number("volatility")).isCloseTo(Math.sqrt(0.9 * 252) / 100, within(1e-12));
        assertThat(run.number("options/0/mixturePrice")).isCloseTo(run.number("options/0/price"), within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"--paths=2000000, steps", "--paths=1, number of paths", "--periods-per-year=4, 100 years"})
    void limitsAreCheckedBeforeTheFileIsOpened(String flag, String cause) {
        Path model = folder.resolve("model.json");
        ModelFile.write(Msm.of(2, 1.4, 0.6, 3, 0.3), model);
        assertThat(Run.of("price", model, "absent.csv", "--horizon=1000", flag).err())
                .contains(cause);
    }

    @Test
    void refusesUnitsThatItCannotKnow() {
        Msm model = Msm.of(2, 1.4, 0.6, 3, 0.3);
        assertThat(price(model, 3).err()).contains("give --periods-per-year");
        String returns = "return\n0.1\n-0.3\n0.2\n";
        assertThat(Run.with(new PriceCommand(), returns, "price", folder.resolve("model.json"), "-")
                        .err())
                .contains("--spot");
        assertThat(price(model, 1, "--domestic-rate", 5).err()).contains("0.05 is 5%");
        assertThat(price(model, 1, "--strike", -1, "--paths", 0).exit()).isEqualTo(2);
    }
}
