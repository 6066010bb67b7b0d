package io.regimevol.duration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Model;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Tables 4 and 5 of Maheu and McCurdy (2000), row by row. */
class SimulatedMomentsTest {
    /** Allows for the noise in two samples of a million draws. */
    private static final double[] NOISE = {
        0.01, 0.025, 0.12, 0.006, 0.006, 0.006, 0.008, 0.008, 0.03, 0.3, 0.01, 0.007, 0.03, 0.2
    };

    static Stream<Arguments> columns() {
        return Stream.of(
                Arguments.of(Table2.ARCH_MARK, new double[] {
                    1.465, 0.002, 3.546, 0.108, 0.142, 0.182, 1.139, 0.924, 1.249, 4.904, -0.314, 1.144, -1.414, 6.510
                }),
                Arguments.of(Table2.DDMS_MARK, new double[] {
                    1.469, 0.002, 4.340, 0.140, 0.129, 0.121, 1.116, 0.958, 1.584, 6.715, -0.353, 1.157, -1.346, 6.308
                }),
                Arguments.of(Table2.ARCH_POUND, new double[] {
                    1.458, 0.006, 4.244, 0.188, 0.165, 0.225, 1.094, 0.964, 1.463, 6.189, -0.427, 1.241, -1.294, 5.749
                }),
                Arguments.of(Table2.DDMS_POUND, new double[] {
                    1.432, 0.012, 5.163, 0.159, 0.132, 0.121, 1.049, 0.975, 1.844, 7.815, -0.476, 1.245, -1.347, 6.158
                }));
    }

    @ParameterizedTest
    @MethodSource("columns")
    @Tag("studies")
    void simulationGivesThePrintedMoments(Model model, double[] printed) {
        double[] ours = moments(model);
        double[] tolerance = NOISE.clone();
        // Table 2 has three decimals, which leaves these parameters one or two digits.
        for (String name : model instanceof Ddms ? List.of("zeta_1", "zeta_2") : List.of("omega_2")) {
            Map<String, Double> parameters = new HashMap<>(model.parameters());
            parameters.merge(name, 0.0005, Double::sum);
            double[] moved = moments(model.spec().model(parameters));
            Arrays.setAll(tolerance, row -> tolerance[row] + Math.abs(moved[row] - ours[row]));
        }
        for (int row = 0; row < ours.length; row++) {
            assertThat(ours[row]).as("row %d", row + 1).isCloseTo(printed[row], within(tolerance[row]));
        }
    }

    private static double[] moments(Model model) {
        double[] returns = model.simulate(1_000_000, 1)[0];
        double[] sizes = Arrays.stream(returns).map(Math::abs).toArray();
        double[] plain = shape(returns);
        double[] size = shape(sizes);
        double[] log = shape(Arrays.stream(sizes).map(Math::log).toArray());
        double[] correlations = new double[3];
        for (int lag = 1; lag <= 3; lag++) {
            for (int t = lag; t < sizes.length; t++) {
                correlations[lag - 1] += (sizes[t] - size[0]) * (sizes[t - lag] - size[0]);
            }
            correlations[lag - 1] /= sizes.length * size[1] * size[1];
        }
        return Stream.of(Arrays.copyOfRange(plain, 1, 4), correlations, size, log)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** Returns the mean, standard deviation, skewness and kurtosis. */
    private static double[] shape(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (double value : values) {
            double square = (value - mean) * (value - mean);
            second += square / values.length;
            third += square * (value - mean) / values.length;
            fourth += square * square / values.length;
        }
        return new double[] {mean, Math.sqrt(second), third / Math.pow(second, 1.5), fourth / (second * second)};
    }
}
