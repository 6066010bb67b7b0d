package io.regimevol.cli.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Model;
import io.regimevol.cli.Run;
import io.regimevol.internal.Vectors;
import io.regimevol.msm.Msm;
import io.regimevol.store.ModelFile;
import io.regimevol.store.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestCommandTest {
    @TempDir
    static Path folder;

    private static Path bars;

    @BeforeAll
    static void writeSamples() {
        Run.of("samples", folder);
        bars = folder.resolve("simulated-bars.csv");
    }

    /** Runs a command line whose words may name files in the folder. */
    private static Run run(String line) {
        return Run.of(Stream.of(line.split(" ", -1))
                .map(word -> word.matches(".*\\.(csv|json)") ? folder.resolve(word) : word)
                .toArray());
    }

    /** Saves a normal law of constant variance, whose forecasts can be followed by hand. */
    private static void saveConstant(String name, double variance) throws IOException {
        ModelFile.write(
                Models.spec("garch", Map.of("order", "0,0", "mean", "zero")).model(Map.of("omega", variance)),
                folder.resolve(name));
    }

    private static double[] closes() throws IOException {
        return Files.readAllLines(bars).stream()
                .skip(2)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
    }

    private static double[] returns() throws IOException {
        double[] closes = closes();
        return IntStream.range(1, closes.length)
                .mapToDouble(t -> 100 * Math.log(closes[t] / closes[t - 1]))
                .toArray();
    }

    @Test
    void theRatioOfAZeroMeanIsTheTextbooks() throws IOException {
        double[] r = returns();
        double mean = Arrays.stream(r).average().orElseThrow();
        double square = Arrays.stream(r).map(x -> x * x).average().orElseThrow();
        double expected = r.length * Math.log(square / (square - mean * mean));
        for (String models :
                List.of("garch:order=0,0:mean=zero garch:order=0,0", "garch:order=0,0 garch:order=0,0 --fix mu=0")) {
            Run run = run("test ratio " + models + " simulated-bars.csv --json");
            assertThat(run.number("tests/ratio/statistic")).isCloseTo(expected, within(1e-6));
            assertThat(run.number("tests/ratio/degreesOfFreedom")).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ratio garch msm simulated-bars.csv | different models",
                "ratio garch:dist=t garch simulated-bars.csv | only the first has the parameter nu",
                "ratio msm:k=3 msm:k=4:own=m0:frequency=2 simulated-bars.csv | differ in k",
                "ratio rs-garch rs-garch:regimes=3 simulated-bars.csv | number of regimes",
                "ratio cc-garch cc-garch simulated-pair.csv --fix rho=0 --method two-step | full maximum likelihood",
                "vuong garch garch:dist=t simulated-bars.csv | are nested",
                "vuong garch armax simulated-realized.csv | different data",
                "vuong garch cva simulated-bars.csv | no distribution",
                "frequencies garch simulated-bars.csv | msm or bmsm",
                "frequencies msm simulated-bars.csv --own lambda | gamma or m0",
                "residuals cc-garch simulated-pair.csv | one series",
                "tail garch simulated-bars.csv --tail 0.95 | --tail",
                "interval garch simulated-bars.csv --coverage 80 | --coverage",
                "interval garch simulated-bars.csv --train-to 2023-12-20 | at least 50",
                "straddle garch msm,cva simulated-bars.csv | not as a list"
            })
    void whatHasNoValidAnswerIsRefused(String line, String cause) {
        Run run = run("test " + line);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
        assertThat(run.out()).isEmpty();
    }

    @Test
    @Tag("studies")
    void theFrequencyThatDiffersIsFound() throws IOException {
        Model truth =
                Msm.spec(3, "m0", 2).model(Map.of("m0", 1.3, "own_m0", 1.8, "sigma", 1.0, "b", 8.0, "gamma", 0.5));
        ModelFile.write(truth, folder.resolve("own.json"));
        Files.writeString(
                folder.resolve("own.csv"), run("simulate own.json -n 4000").out());
        Run run = run("test frequencies msm own.csv -k 3 --own m0 --json");
        assertThat(run.number("frequencies/1/pValue")).isLessThan(1e-4);
        assertThat(run.number("frequencies/1/own")).isCloseTo(1.8, within(0.05));
    }

    @Test
    @Tag("studies")
    void vuongFavoursTheModelThatMadeThePair() {
        Run run = run("test vuong bmsm cc-garch simulated-pair.csv -k 3 --json");
        assertThat(run.number("logLikelihoods/1"))
                .isCloseTo(run("fit cc-garch simulated-pair.csv --json").number("logLikelihood"), within(1e-6));
        assertThat(run.number("tests/vuongHac/statistic")).isGreaterThan(3);
    }

    @Test
    @Tag("studies")
    void componentsOfOneFrequencyMoveTogetherMost() {
        Run run = run("test comovement simulated-pair.csv -k 3 --method combined-univariate --json");
        assertThat(run.number("parameters/0/b")).isEqualTo(run.number("parameters/1/b"));
        assertThat(run.number("correlations/2/2")).isGreaterThan(run.number("correlations/2/0") + 0.1);
    }

    @Test
    void boxPierceSumsTheSquaredAutocorrelations() throws IOException {
        saveConstant("one.json", 1);
        double[] x = Vectors.centred(Arrays.stream(returns()).map(r -> r * r).toArray());
        double expected = IntStream.rangeClosed(1, 3)
                .mapToDouble(lag -> x.length * Math.pow(Vectors.laggedProduct(x, x, lag) / Vectors.dot(x, x), 2))
                .sum();
        assertThat(run("test residuals one.json simulated-bars.csv --lags 3 --json")
                        .number("tests/squaresBoxPierce/statistic"))
                .isCloseTo(expected, within(1e-6));
    }

    @Test
    void aModelOfRealizedVarianceIsTestedOnItsOwnErrors() {
        Run run = run("test residuals armax simulated-realized.csv --json");
        assertThat(run.json()).containsEntry("residuals", "errors in realized variance");
        // Errors in levels grow with the level, which standardized returns would not show.
        assertThat(run.number("tests/squaresLjungBox/pValue")).isLessThan(1e-6);
    }

    @Test
    void aConstantVarianceFailsInItsIntervalsAndItsTail() throws IOException {
        saveConstant("one.json", 1);
        double[] r = returns();
        Run interval = run("test interval one.json simulated-bars.csv --json");
        assertThat(interval.number("covered"))
                .isCloseTo(
                        Arrays.stream(r)
                                .skip(r.length / 2)
                                .map(x -> Math.abs(x) < 1.2815516 ? 1 : 0)
                                .average()
                                .orElseThrow(),
                        within(1e-12));
        assertThat(interval.number("tests/conditional/pValue")).isLessThan(1e-4);
        Run tail = run("test tail one.json simulated-bars.csv --json");
        assertThat(tail.number("inTail"))
                .isEqualTo((double) Arrays.stream(r).filter(x -> x < -1.6448536).count());
        assertThat(tail.number("tests/censored/pValue")).isLessThan(1e-4);
    }

    @Test
    void realizedVarianceEncompassesSquaredReturns() {
        Run run = run("test encompassing garch armax simulated-realized.csv --json");
        assertThat(run.number("tests/firstAddsNothing/pValue")).isGreaterThan(0.05);
        assertThat(run.number("tests/secondAddsNothing/pValue")).isLessThan(1e-4);
    }

    @Test
    void theHigherForecastBuysEveryStraddleAtBlacksPrice() throws IOException {
        saveConstant("one.json", 1);
        saveConstant("low.json", 0.25);
        double[] closes = closes();
        // At the money and with no interest, a straddle is worth sqrt(2 / pi) deviations, to six digits here.
        double expected = IntStream.range((closes.length - 1) / 2, closes.length - 1)
                .mapToDouble(t -> Math.abs(closes[t + 1] - closes[t]) - closes[t] * 0.005 * Math.sqrt(2 / Math.PI))
                .average()
                .orElseThrow();
        Run run = run(
                "test straddle one.json low.json simulated-bars.csv --contract 1 --domestic-rate 0 --foreign-rate 0 --json");
        assertThat(run.number("markets/0/meanGain")).isCloseTo(expected, withinPercentage(0.01));
    }

    @Test
    void aSwitchingFitPrintsEachRegimesUnconditionalVariance() {
        String fit = "fit rs-garch:order=0,0 simulated-bars.csv --to 2015";
        Run run = run(fit + " --json");
        // Without lags, a regime's variance is its omega.
        assertThat(run.number("unconditionalVariances/1")).isCloseTo(run.number("parameters/omega_2"), within(1e-12));
        assertThat(run.number("expectedDurations/0")).isCloseTo(1 / run.number("parameters/p_1_2"), within(1e-6));
        assertThat(run(fit).out()).contains("unconditional variance");
    }
}
