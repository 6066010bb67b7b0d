package io.regimevol.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Model;
import io.regimevol.cli.Run;
import io.regimevol.store.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each of the library's typed model files goes through simulate, filter and forecast. */
class EveryModelTest extends Workbench {
    private static final Path MODELS = Path.of("../api/src/test/resources/models");

    static List<Path> modelsWithADensity() throws IOException {
        try (Stream<Path> files = Files.list(MODELS)) {
            return files.filter(file -> ModelFile.read(file).spec().hasDensity())
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("modelsWithADensity")
    @Tag("studies")
    void simulatedSampleIsFilteredAndForecastWithoutFlags(Path file) {
        Model model = ModelFile.read(file);
        String sample = Run.of("simulate", file, "-n", 25).out();
        double expected = model.logLikelihood(model.simulate(25, 1));
        Run forecast = Run.piped(sample, "forecast", file, "-", "--horizon", 2, "--json");
        assertThat(forecast.number("logLikelihood")).isEqualTo(expected);
        assertThat(forecast.number("expectedShortfall")).isGreaterThan(forecast.number("valueAtRisk"));
        double[] densities = column(Run.piped(sample, "filter", file, "-"), "logDensity");
        assertThat(Arrays.stream(densities).sum()).isCloseTo(expected, within(1e-9));
    }

    @Test
    void modelWithoutADensityGivesVariancesAndSaysWhyNoMore() {
        Path cva = MODELS.resolve("cva.json");
        Path data = returns(MSM.simulate(50, 1));
        Run run = Run.of("forecast", cva, data, "--json");
        assertThat(run.number("variance/9")).isPositive();
        assertThat(run.json()).containsEntry("valueAtRisk", "null").containsEntry("logLikelihood", "null");
        assertThat(Run.of("forecast", cva, data).out()).contains("not their distribution");
        assertRefused(Run.of("forecast", cva, data, "--level", 0.99), "not their distribution", "--level");
        assertThat(column(Run.of("filter", cva, data), "variance")).hasSize(50);
    }

    @Test
    void simulatedForecastSaysSo() {
        Path gray = MODELS.resolve("rs-garch-gray.json");
        Path data = returns(MSM.simulate(50, 1));
        assertThat(Run.of("forecast", gray, data, "--horizon", 2, "--json").json())
                .containsEntry("simulated", "false");
        assertThat(Run.of("forecast", gray, data, "--horizon", 3).out()).contains("simulated paths");
    }
}
