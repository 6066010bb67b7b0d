package io.regimevol.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.cli.Run;
import io.regimevol.msm.Msm;
import io.regimevol.store.ModelFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** One market in every unit: each pairing of model and file gives the same price, or names the flag that does. */
class PriceUnitsTest extends Workbench {
    private static final double[] PERCENT = MSM.simulate(200, 3)[0];

    private Path model(double scale, String fittedTo) {
        String typed = ModelFile.toJson(Msm.of(2, 1.6, 0.7 * scale, 6, 0.2));
        return write("model.json", "{\"fit\": {\"source\": {\"input\": \"" + fittedTo + "\"}}," + typed.substring(1));
    }

    private Path returnsTimes(double scale) {
        return returns(Arrays.stream(PERCENT).map(r -> r * scale).toArray());
    }

    private Path closes() {
        return write("closes.csv", "close\n" + lines(prices(PERCENT)));
    }

    private static Run price(Path model, Path data, Object... flags) {
        Stream<Object> usual = Stream.of("price", model, data, "--spot=100", "--strike=100", "--paths=0", "--json");
        return Run.of(Stream.concat(usual, Arrays.stream(flags)).toArray());
    }

    private void assertRight(Run run) {
        double expected = price(model(1, "prices"), closes()).number("options/0/price");
        assertThat(expected).isBetween(0.5, 2.5);
        assertThat(run.number("options/0/price")).isCloseTo(expected, within(1e-9));
        assertThat(run.json()).doesNotContainKey("warnings/0");
    }

    @Test
    void percentIsTheStatedDefault() {
        Run run = price(model(1, "returns"), returnsTimes(1));
        assertThat(run.err()).contains("as percent; see --units");
        assertRight(run);
    }

    @Test
    void fractionsAreRefusedWithAdviceThatWorks() {
        assertRefused(price(model(0.01, "returns"), returnsTimes(0.01)), "--units fraction");
        assertRight(price(model(0.01, "returns"), returnsTimes(0.01), "--units=fraction"));

        assertRefused(price(model(0.01, "returns"), closes()), "--units fraction");
        assertRight(price(model(0.01, "returns"), closes(), "--units=fraction"));

        assertRefused(price(model(1, "prices"), returnsTimes(0.01)), "--units fraction");
        assertRight(price(model(1, "prices"), returnsTimes(0.01), "--units=fraction"));
    }

    @Test
    void differencesAreNotPricedAndNotForecastAsReturnsInSilence() {
        assertRefused(price(model(1, "differences"), closes()), "fitted to differences", "--input prices");
        assertRefused(price(model(1, "returns"), closes(), "--input=differences"), "read as differences");
        assertThat(Run.of("forecast", model(1, "differences"), closes()).err()).contains("with --input differences");
        assertThat(Run.of("forecast", model(1, "prices"), closes(), "--input=differences")
                        .err())
                .contains("with --input prices");
        assertThat(Run.of("forecast", model(1, "differences"), closes(), "--input=differences", "--json")
                        .json())
                .doesNotContainKey("warnings/0");
    }

    @Test
    void aGapCountsAsElapsedTimeInEitherUnit() {
        double[] closes = prices(PERCENT);
        StringBuilder text = new StringBuilder("date,close\n");
        for (int day = 0; day < closes.length; day++) {
            if (day < 140 || day >= 199) {
                text.append(LocalDate.of(2020, 1, 1).plusDays(day) + "," + closes[day] + "\n");
            }
        }
        Path gapped = write("gapped.csv", text.toString());
        double expected;
        try (UnivariateFilter filter = ((UnivariateModel) MSM).newFilter()) {
            filter.observeAll(Arrays.copyOf(PERCENT, 139));
            filter.observeOver(
                    60, new double[] {Arrays.stream(PERCENT, 139, 199).sum()});
            filter.update(PERCENT[199]);
            expected = filter.cumulativeVariance(21);
        }
        assertThat(Run.of("forecast", model(1, "prices"), gapped, "--gaps=elapsed", "--horizon=21", "--json")
                        .number("cumulativeVariance/20"))
                .isCloseTo(expected, within(1e-9));
        assertThat(price(model(1, "prices"), gapped, "--gaps=elapsed").number("cumulativeVariance"))
                .isCloseTo(expected, within(1e-9));
        assertThat(price(model(0.01, "returns"), gapped, "--gaps=elapsed", "--units=fraction")
                        .number("cumulativeVariance"))
                .isCloseTo(expected / 1e4, within(1e-13));
    }

    @Test
    void aPegIsPricedOnceItsUnitIsStated() {
        Run run = price(model(0.01, "returns"), returnsTimes(0.01), "--units=percent");
        assertThat(run.number("volatility")).isBetween(0.0005, 0.002);
        assertThat(run.json()).doesNotContainKey("warnings/0");
    }

    @Test
    void percentCalledFractionsIsNamed() {
        Run run = price(model(1, "returns"), returnsTimes(1), "--units=fraction");
        assertThat(run.json().get("warnings/0")).contains("give --units percent");
        assertThat(price(model(1, "returns"), closes(), "--units=fraction").err())
                .contains("give --units percent");
        assertRefused(price(model(1, "prices"), closes(), "--units=fraction"), "leave out --units");
    }

    @Test
    void basisPointsAndAModelInAnotherUnitAreNamed() {
        assertThat(price(model(100, "returns"), returnsTimes(100)).json().get("warnings/0"))
                .contains("basis points");
        assertThat(price(model(0.01, "returns"), returnsTimes(1)).json().get("warnings/0"))
                .contains("--units");
    }
}
