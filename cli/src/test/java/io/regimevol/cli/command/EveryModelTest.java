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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each of the library's typed model files goes through simulate, filter and forecast. */
class EveryModelTest extends Workbench {
    static List<Path> modelsWithADensity() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../api/src/test/resources/models"))) {
            return files.filter(file -> ModelFile.read(file).spec().hasDensity())
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("modelsWithADensity")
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
}
