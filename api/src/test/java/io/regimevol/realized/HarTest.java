package io.regimevol.realized;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Fit;
import io.regimevol.PathSampler;
import io.regimevol.duration.DurationChecks;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.Vectors;
import io.regimevol.testing.Structures;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HarTest {
    private static final Har TRUTH = Har.of(-0.5, 0.35, 0.35, 0.22, 0.5);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theFitIsLeastSquares(boolean logs) {
        double[][] sample = TRUTH.simulate(1500, 1);
        double[] y = new double[1478];
        double[][] x = new double[y.length][3];
        for (int t = 0; t < y.length; t++) {
            y[t] = logs ? Math.log(sample[0][t + 22]) : sample[0][t + 22];
            for (int i = 0; i < 3; i++) {
                double mean = Arrays.stream(
                                sample[0], t + 22 - List.of(1, 5, 22).get(i), t + 22)
                        .average()
                        .orElseThrow();
                x[t][i] = logs ? Math.log(mean) : mean;
            }
        }
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.newSampleData(y, x);
        double[] b = regression.estimateRegressionParameters();
        double variance = regression.calculateResidualSumOfSquares() / y.length;
        Fit<Har> fit = Har.spec(logs).fit(sample);
        assertThat(ParameterValues.toArray(fit.model().spec(), fit.model().parameters()))
                .containsExactly(
                        new double[] {b[0] / (1 - b[1] - b[2] - b[3]), b[1], b[2], b[3], Math.sqrt(variance)},
                        within(1e-5));
        assertThat(fit.logLikelihood())
                .isCloseTo(
                        -0.5 * y.length * (Math.log(2 * Math.PI * variance) + 1) - (logs ? Vectors.sum(y) : 0),
                        within(1e-6));
        Structures.assertGradient(
                Har.spec(logs).model(Map.of("mu", 0.5, "beta1", 0.3, "beta5", 0.3, "beta22", 0.1, "lambda", 0.6)),
                sample);
    }

    @Test
    void recoversSimulatedParameters() {
        DurationChecks.assertRecovers(TRUTH, 6000);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 22, 100})
    @Tag("studies")
    void forecastsOnLogsAreWithinTwoPercentOfASimulation(int horizon) {
        try (RealizedFilter filter = TRUTH.newFilter()) {
            filter.observeAll(TRUTH.simulate(200, 2));
            filter.update(4, 1);
            PathSampler paths = filter.paths();
            SplittableRandom random = new SplittableRandom(1);
            double mean = Vectors.mean(
                    Vectors.generate(20_000, _ -> paths.draw(horizon, random).variance()));
            assertThat(filter.cumulativeVariance(horizon)).isCloseTo(mean, withinPercentage(2));
        }
    }

    @Test
    void explosiveSlopesAreRefused() {
        assertThatThrownBy(() -> Har.of(0, 0.5, 0.4, 0.2, 1)).hasMessageContaining("explode");
        assertThatThrownBy(() -> Har.of(0, -1.2, 0, 0, 1)).hasMessageContaining("explode");
    }
}
