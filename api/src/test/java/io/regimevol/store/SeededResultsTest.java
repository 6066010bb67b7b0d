package io.regimevol.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.risk.HorizonRisk;
import io.regimevol.testing.ModelFixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A seed gives what it gave in release 0.1.0, and options and parameters keep their names and order. */
class SeededResultsTest {
    static List<String> released() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/seeded-results.txt"));
    }

    @ParameterizedTest
    @MethodSource("released")
    void areThoseOfTheRelease(String line) {
        String[] was = line.split("\t", -1);
        String[] is = describe(was[0]).split("\t", -1);
        assertThat(is).hasSameSizeAs(was).startsWith(was[0], was[1]);
        for (int i = 2; i < was.length; i++) {
            assertThat(Double.parseDouble(is[i])).isCloseTo(Double.parseDouble(was[i]), withinPercentage(1e-10));
        }
    }

    static String describe(String fixture) {
        Model model = ModelFile.read(ModelFixtures.FOLDER.resolve(fixture));
        List<Object> cells = new ArrayList<>(List.of(fixture));
        cells.add(model.spec().options() + " " + model.parameters().keySet() + " " + model.stateNames());
        if (model.spec().hasDensity()) {
            double[][] sample = model.simulate(200, 7);
            for (double[] column : sample) {
                cells.addAll(List.of(column[0], column[199]));
            }
            try (Filter filter = model.newFilter()) {
                filter.observeAll(sample);
                Forecast forecast = filter.forecast(ModelFixtures.weights(model));
                cells.add(HorizonRisk.simulate(forecast, 5, 200, 3)
                        .expectedShortfall(0.99)
                        .value());
                cells.add(forecast.cumulativeVariance(20));
            }
        }
        return cells.stream().map(String::valueOf).collect(Collectors.joining("\t"));
    }
}
