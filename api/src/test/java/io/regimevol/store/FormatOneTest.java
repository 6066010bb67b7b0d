package io.regimevol.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.testing.ModelFixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Model files and saved states of format 1 must open in every later release, at every vector width, and mean the same.
 * Each state comes with the answers that the release which saved it gave next. With -Dregimevol.test.record=true, a new
 * model's are written; existing ones never are.
 */
@Tag("backends")
class FormatOneTest {
    private static final Path STATES = Path.of("src/test/resources/states");

    @Test
    void everyModelHasAFixture() {
        assertThat(ModelFixtures.names().stream().map(name -> read(name).spec().name()))
                .containsAll(Models.names().stream()
                        .filter(name -> !name.equals("auto"))
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("io.regimevol.testing.ModelFixtures#names")
    void aSavedStateContinuesAsItDid(String fixture) throws IOException {
        Model model = read(fixture);
        Path state = STATES.resolve(fixture.replace(".json", ".state"));
        Path answers = STATES.resolve(fixture.replace(".json", ".txt"));
        if (Boolean.getBoolean("regimevol.test.record") && !Files.exists(state)) {
            try (Filter filter = model.newFilter()) {
                filter.observeAll(ModelFixtures.sample(model, 60));
                StateFile.write(filter.state(), state);
                Files.write(
                        answers, answers(filter).stream().map(String::valueOf).toList());
            }
        }
        try (Filter filter = model.newFilter()) {
            filter.restore(StateFile.read(state));
            assertThat(answers(filter)).zipSatisfy(Files.readAllLines(answers), (actual, line) -> {
                double expected = Double.parseDouble(line);
                assertThat(actual).isCloseTo(expected, within(1e-9 * (1 + Math.abs(expected))));
            });
        }
    }

    private static Model read(String fixture) {
        return ModelFile.read(ModelFixtures.FOLDER.resolve(fixture));
    }

    private static List<Double> answers(Filter filter) {
        double before = filter.forecast(ModelFixtures.weights(filter.model())).cumulativeVariance(2);
        double[] row = new double[filter.model().spec().columns()];
        Arrays.setAll(row, column -> 0.7 - 0.3 * column);
        filter.observe(row);
        return List.of(before, filter.logLikelihood(), (double) filter.observations(), filter.covariance(0, 0, 1));
    }
}
