package io.regimevol.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.cli.Run;
import io.regimevol.cli.report.SimulatedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestCommandTest {
    @TempDir
    Path folder;

    private Path data;

    @BeforeEach
    void simulate() throws IOException {
        data = SimulatedFile.write(folder.resolve("data.csv"), "A", "B");
    }

    private Run backtest(String words, Object... more) {
        return Run.of(Stream.of(new Object[] {"backtest", data, "--input", "returns"}, words.split(" "), more)
                .flatMap(Stream::of)
                .toArray());
    }

    @Test
    void writesEachForecastUnderTheDateOfItsLastReturn() throws IOException {
        Path out = folder.resolve("forecasts.csv");
        Run run =
                backtest("--column A --models garch --train-to 2001-12-31 --horizons 1,3 --paths 100 --forecasts", out);
        assertThat(run.exit()).as(run.err()).isZero();
        List<String> rows = Files.readAllLines(out);
        assertThat(rows.getFirst()).isEqualTo("date,model,horizon,return,variance,valueAtRisk,expectedShortfall,pit");
        int tested = SimulatedFile.DAYS - 731;
        assertThat(rows).hasSize(1 + tested + tested - 2);
        String firstReturn = Files.readAllLines(data).get(732).split(",", -1)[1];
        assertThat(rows.get(1)).startsWith("2002-01-01,garch,1," + firstReturn + ",");
        assertThat(rows.get(1 + tested)).startsWith("2002-01-03,garch,3,");
        for (String row : rows.subList(1, rows.size())) {
            double[] values = Stream.of(row.split(",", -1))
                    .skip(3)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(values[3]).isGreaterThan(values[2]);
            assertThat(values[4] < 0.01).isEqualTo(values[0] < -values[2]);
        }
    }

    @Test
    void aModelsOwnOptionsOverrideTheSharedFlags() {
        Map<String, String> json = backtest("--column A --models msm,msm:k=1,garch -k 2 --dist t --json")
                .json();
        assertThat(json)
                .containsEntry("models/0/options/k", "2")
                .containsEntry("models/1/model", "msm:k=1")
                .containsEntry("models/1/options/k", "1")
                .containsEntry("models/2/options/dist", "t")
                .containsEntry("training", "600")
                .containsEntry("horizons/0/ranking/0/confidenceSet", "1.0")
                .containsKeys("horizons/0/ranking/2/coverage/kupiec/pValue", "horizons/0/ranking/2/density/passes");
    }

    @Test
    void aModelFileIsTestedAsItIs() {
        Path file = folder.resolve("mine.json");
        Run.of("fit", "garch", data, "--input", "returns", "--column", "A", "--to", "2001", "--out", file);
        Run run = backtest("--column A --train-to 2001 --json --models", "garch," + file);
        assertThat(run.number("horizons/0/ranking/1/accuracy/qlike"))
                .isCloseTo(run.number("horizons/0/ranking/0/accuracy/qlike"), within(1e-9));
        assertThat(run.err()).contains("mine.json is taken as it is");
    }

    @Test
    void theTextLeadsWithTheAnswerAndHoldsTheTests() {
        String out = backtest("--column A,B --weights 1,-1 --models garch,cc-garch --refit-every 300")
                .out();
        assertThat(out)
                .startsWith("Backtest of 1 A - 1 B.")
                .containsSubsequence("forecasts variance best", "QLIKE", "DM on QLIKE", "Kupiec", "Berkowitz", "Tsay");
    }

    @Test
    void aModelWithoutADensityIsScoredOnAccuracyAlone() {
        Run run = backtest("--column A --models cva --json");
        assertThat(run.json()).containsEntry("horizons/0/ranking/0/coverage", "null");
        assertThat(run.number("horizons/0/ranking/0/accuracy/qlike")).isCloseTo(1, within(1.0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--models garhc | unknown model",
                "--models garch,garch | listed twice",
                "--models garch:k=3 | no option",
                "--models garch:dist | NAME=VALUE",
                "--models garch -k 3 | no option",
                "--models garch --train-to 2030 | nothing to test",
                "--models garch --train-to 2000-01-05 | too short",
                "--models garch --window fixed --refit-every 5 | needs --window",
                "--models garch --horizons 0 | horizon",
                "--models garch --level 99 | such as 0.99",
                "--models garch --level 0.025 | 0.975 was probably meant",
                "--models garch --weights 1,2 | weights",
                "--models garch --report no/such/folder.html | folder does not exist"
            })
    void refusesByName(String words, String cause) {
        Run run = backtest("--column A " + words);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void neverOverwritesItsData() throws IOException {
        String before = Files.readString(data);
        assertThat(backtest("--column A --models garch --forecasts", data).err())
                .contains("would overwrite");
        assertThat(data).hasContent(before);
    }

    @Test
    void aSecondFileIsJoinedAndNeverOverwritten() throws IOException {
        Path second = SimulatedFile.write(folder.resolve("second.csv"), "C", "D");
        String before = Files.readString(second);
        String qlike = "horizons/0/ranking/0/accuracy/qlike";
        assertThat(backtest("--column A,D --models garch --json --with", second).number(qlike))
                .isEqualTo(backtest("--column A,B --models garch --json").number(qlike));
        for (String flag : List.of("--forecasts", "--report")) {
            assertThat(backtest("--column A,D --models garch --with", second, flag, second)
                            .err())
                    .contains("would overwrite");
        }
        assertThat(second).hasContent(before);
    }
}
