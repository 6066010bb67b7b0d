package io.regimevol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.store.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Log-likelihoods and next variances of twelve returns, worked out apart from this code with dense matrices in NumPy. */
@Tag("backends")
class ReferenceValuesTest {
    private static final double[][] RETURNS = {
        {0.31, -0.52, 0.08, 1.94, -2.63, 0.77, 0, -0.14, 0.45, -1.08, 0.21, 3.4},
        {0.12, -0.71, 0.33, 1.2, -1.85, -0.4, 0.05, 0, 0.9, -0.66, -0.3, 1.1}
    };

    static List<String> cases() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/reference-values.txt"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void hold(String line) {
        String[] cells = line.split("\t", -1);
        Model model = ModelFile.fromJson(cells[0]);
        try (Filter filter = model.newFilter()) {
            filter.observeAll(Arrays.copyOf(RETURNS, model.spec().columns()));
            assertThat(filter.logLikelihood()).isCloseTo(Double.parseDouble(cells[1]), within(1e-10));
            assertThat(filter.covariance(0, 0, 1)).isCloseTo(Double.parseDouble(cells[2]), within(1e-10));
        }
    }
}
