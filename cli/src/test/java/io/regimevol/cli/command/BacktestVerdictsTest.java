package io.regimevol.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BacktestVerdictsTest extends Workbench {
    private static final String FIRST = "horizons/0/ranking/0/";
    private static final String NOISE = """
            {"format": 1, "model": "garch", "options": {}, "parameters": {"mu": 0, "omega": 1, "alpha1": 0, "beta1": 0},
             "fit": {"warnings": ["one <day> drives it"]}}""";

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] normals =
            IntStream.range(0, 500).mapToDouble(_ -> random.nextGaussian()).toArray();

    private Path dated() {
        return write(
                "dated.csv",
                IntStream.range(0, normals.length)
                        .mapToObj(t -> LocalDate.of(2020, 1, 1).plusDays(t) + "," + normals[t] + "\n")
                        .collect(Collectors.joining("", "date,return\n", "")));
    }

    @Test
    void aCrashFailsTheModelAndIsNamedInEveryOutput() throws IOException {
        normals[366] = -260;
        Path page = folder.resolve("page.html");
        assertThat(Run.of("backtest", dated(), "--models", "garch", "--report", page)
                        .out()
                        .replace('\n', ' '))
                .contains("No model passes", "standard deviations on 2021-01-01", "fails: extreme loss");
        assertThat(Files.readString(page)).contains("standard deviations on 2021-01-01", "traffic light");
        assertThat(Run.of("backtest", dated(), "--models", "garch", "--json").json())
                .containsEntry(FIRST + "coverage/passes", "false")
                .containsEntry(FIRST + "density/passes", "false")
                .containsEntry(FIRST + "verdict/passes", "false")
                .containsEntry(FIRST + "verdict/faults/0", "extreme loss")
                .containsEntry(FIRST + "verdict/worstLoss/date", "2021-01-01");
    }

    @Test
    void aYearWithoutABreachPassesAndIsGreen() {
        for (int t = 0; t < normals.length; t++) {
            normals[t] = Math.max(normals[t], -2.3);
        }
        Run run = Run.of("backtest", dated(), "--models", write("noise.json", NOISE), "--json");
        assertThat(run.number(FIRST + "coverage/kupiec/pValue")).isCloseTo(0.0948, within(1e-4));
        assertThat(run.json())
                .containsEntry(FIRST + "coverage/passes", "true")
                .containsEntry(FIRST + "verdict/trafficLight/zone", "green");
    }

    @Test
    void aModelFilesWarningsAreRepeated() throws IOException {
        Path page = folder.resolve("page.html");
        Run run = Run.of("backtest", dated(), "--models", write("noise.json", NOISE), "--json", "--report", page);
        assertThat(run.err()).contains("noise.json: when this model was fitted: one <day> drives it");
        assertThat(run.json().get("warnings/1")).contains("one <day> drives it");
        assertThat(Files.readString(page)).contains("one &lt;day&gt; drives it");
    }

    @Test
    void aRollingFitsWarningNamesTheRightDate() {
        normals[200] = -70;
        Run run = Run.of("backtest", dated(), "--models", "garch", "--train-to", "2021-02", "--window-length", 300);
        assertThat(run.err().lines().filter(line -> line.startsWith("garch, window to")))
                .anyMatch(line -> line.contains("2020-07-19"));
    }

    @Test
    void tooFewPathsWithholdTheVerdictAndTheAdviceRestoresIt() {
        Path model = write("noise.json", NOISE);
        Run rough = Run.of("backtest", dated(), "--models", model, "--horizons", 2, "--paths", 100);
        assertThat(rough.out()).contains("too few paths");
        assertThat(rough.err()).contains("use --paths 112 or more");
        assertThat(Run.of("backtest", dated(), "--models", model, "--horizons", 2, "--paths", 112)
                        .out())
                .doesNotContain("too few paths");
    }
}
