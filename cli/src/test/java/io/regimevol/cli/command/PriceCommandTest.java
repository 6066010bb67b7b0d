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
