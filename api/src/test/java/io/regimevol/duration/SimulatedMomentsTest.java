package io.regimevol.duration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Model;
import java.util.Arrays;
import java.util.stream.Stream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Tables 4 and 5 of Maheu and McCurdy (2000), row by row. */
class SimulatedMomentsTest {
    /** Allows for two samples of a million draws, and for Table 2's three decimals. */
    private static final double[] TOLERANCE = {
        0.02, 0.025, 0.15, 0.008, 0.008, 0.008, 0.016, 0.013, 0.04, 0.35, 0.02, 0.015, 0.04, 0.25
    };

    static Stream<Arguments> columns() {
        return Stream.of(
                Arguments.of(Table2.ARCH_MARK, new double[] {1.465, 0.002, 3.546, 0.108, 0.142, 0.182, 1.139, 0.924, 1.249, 4.904, -0.314, 1.144, -1.414, 6.510}),
                Arguments.of(Table2.DDMS_MARK, new double[] {1.469, 0.002, 4.340, 0.140, 0.129, 0.121, 1.116, 0.958, 1.584, 6.715, -0.353, 1.157, -1.346, 6.308}),
                Arguments.of(Table2.ARCH_POUND, new double[] {1.458, 0.006, 4.244, 0.188, 0.165, 0.225, 1.094, 0.964, 1.463, 6.189, -0.427, 1.241, -1.294, 5.749}),
                Arguments.of(Table2.DDMS_POUND, new double[] {1.432, 0.012, 5.163, 0.159, 0.132, 0.121, 1.049, 0.975, 1.844, 7.815, -0.476, 1.245, -1.347, 6.158}));
    }

    @ParameterizedTest
    @MethodSource("columns")
    void simulationGivesThePrintedMoments(Model model, double[] printed) {
        double[] returns = model.simulate(1_000_000, 1)[0];
        double[] sizes = Arrays.stream(returns).map(Math::abs).toArray();
        DescriptiveStatistics plain = new DescriptiveStatistics(returns);
        DescriptiveStatistics size = new DescriptiveStatistics(sizes);
        DescriptiveStatistics log = new DescriptiveStatistics(Arrays.stream(sizes).map(Math::log).toArray());
        double[] ours = {
            plain.getStandardDeviation(), plain.getSkewness(), plain.getKurtosis() + 3,
            autocorrelation(sizes, 1), autocorrelation(sizes, 2), autocorrelation(sizes, 3),
            size.getMean(), size.getStandardDeviation(), size.getSkewness(), size.getKurtosis() + 3,
            log.getMean(), log.getStandardDeviation(), log.getSkewness(), log.getKurtosis() + 3
        };
        for (int row = 0; row < ours.length; row++) {
            assertThat(ours[row]).as("row %d", row + 1).isCloseTo(printed[row], within(TOLERANCE[row]));
        }
    }

    private static double autocorrelation(double[] values, int lag) {
        return new PearsonsCorrelation()
                .correlation(Arrays.copyOf(values, values.length - lag), Arrays.copyOfRange(values, lag, values.length));
    }
}
