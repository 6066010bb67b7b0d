package io.regimevol.cli.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplesCommandTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void write() {
        assertThat(Run.of("samples", folder).exit()).isZero();
    }

    private static double[][] rows(String subject) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("simulated-" + subject + ".csv"));
        assertThat(lines.getFirst()).startsWith("# Simulated");
        return lines.stream()
                .skip(2)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    @Test
    void everyFileIsReadWithNoFlagAndNoWarning() {
        for (String use : List.of(
                "describe bars",
                "fit garch bars",
                "fit cc-garch pair",
                "fit armax:variant=logs realized",
                "realized quotes")) {
            Object[] words = Stream.of(use.split(" ", -1)).toArray();
            words[words.length - 1] = folder.resolve("simulated-" + words[words.length - 1] + ".csv");
            Run run = Run.of(words);
            assertThat(run.exit()).as(run.err()).isZero();
            assertThat(run.err() + run.out()).doesNotContain("warning");
        }
    }

    @Test
    void theRangeAndTheRealizedVarianceAgreeWithTheReturns() throws IOException {
        double[][] bars = rows("bars");
        double[][] realized = rows("realized");
        double sessionSquares = 0;
        double parkinson = 0;
        double squares = 0;
        double variance = 0;
        for (int t = 1; t < bars.length; t++) {
            double[] bar = bars[t];
            assertThat(bar[1]).isGreaterThanOrEqualTo(Math.max(bar[0], bar[3]));
            assertThat(bar[2]).isLessThanOrEqualTo(Math.min(bar[0], bar[3]));
            assertThat(100 * Math.log(bar[3] / bars[t - 1][3])).isCloseTo(realized[t][0], within(0.005));
            sessionSquares += Math.pow(Math.log(bar[3] / bar[0]), 2);
            parkinson += Math.pow(Math.log(bar[1] / bar[2]), 2) / (4 * Math.log(2));
            squares += realized[t][0] * realized[t][0];
            variance += realized[t][1];
        }
        assertThat(parkinson / sessionSquares).isBetween(0.9, 1.1);
        assertThat(variance / squares).isBetween(0.9, 1.1);
    }

    @Test
    void aFallRaisesTheVariance() {
        Run fit = Run.of("fit", "garch:leverage=true", folder.resolve("simulated-bars.csv"), "--json");
        assertThat(fit.number("parameters/gamma1")).isGreaterThan(3 * fit.number("robustStandardErrors/gamma1"));
    }

    @Test
    void theQuotesHaveASpreadAndADailyCycle() throws IOException {
        assertThat(Arrays.stream(rows("quotes"))
                        .mapToDouble(quote -> quote[1] - quote[0])
                        .min()
                        .orElseThrow())
                .isPositive();
        List<String> returns = Run.of("realized", folder.resolve("simulated-quotes.csv"), "--intraday")
                .out()
                .lines()
                .toList();
        ToDoubleFunction<String> squaresAt = hour -> returns.stream()
                .filter(row -> row.contains(hour))
                .mapToDouble(row -> Math.pow(Double.parseDouble(row.substring(row.indexOf(',') + 1)), 2))
                .sum();
        assertThat(squaresAt.applyAsDouble("T14:") / squaresAt.applyAsDouble("T22:"))
                .isBetween(3.0, 30.0);
    }

    @Test
    void aFileThatHoldsSomethingElseIsReplacedOnlyByForce(@TempDir Path other) throws IOException {
        Path pair = Files.writeString(other.resolve("simulated-pair.csv"), "mine");
        Run refused = Run.of("samples", other);
        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains("simulated-pair.csv exists", "--force");
        assertThat(pair).hasContent("mine");
        assertThat(other.resolve("simulated-bars.csv")).doesNotExist();

        assertThat(Run.of("samples", other, "--force").exit()).isZero();
        assertThat(pair).hasSameBinaryContentAs(folder.resolve("simulated-pair.csv"));
        assertThat(Run.of("samples", other).out()).contains("kept").doesNotContain("wrote");
        assertThat(Run.of("samples", other, "--seed", 2).exit()).isEqualTo(2);
    }
}
