package io.regimevol.kernel.duration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.kernel.math.Gaussian;
import io.regimevol.kernel.memory.OffHeap;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("backends")
@net.jqwik.api.Tag("backends")
class DurationKernelTest {
    private static double[] values(int count, long seed) {
        Random random = new Random(seed);
        double[] values = new double[count];
        Arrays.setAll(values, t -> 1.2 * random.nextGaussian());
        return values;
    }

    private static double logLikelihood(DurationEmissions emissions, double[] values) {
        try (OffHeap memory = new OffHeap()) {
            return Arrays.stream(values)
                    .map(new DurationFilter(memory, emissions)::observe)
                    .sum();
        }
    }

    @Property(tries = 40, seed = "7")
    void agreesWithTheDenseMatrix(
            @ForAll @IntRange(min = 1, max = 13) int tau, @ForAll boolean shifted, @ForAll long seed) {
        DenseDuration dense = new DenseDuration(tau, shifted, seed);
        double[] values = values(30, seed);
        assertThat(logLikelihood(dense.emissions(), values)).isCloseTo(dense.logLikelihood(values), within(1e-10));
    }

    /** Duration 1 is the widest, so it has no mass after one outlier, and a larger one revives the way back to it. */
    @ParameterizedTest
    @CsvSource({"300, 300", "300, 200", "120, 3000", "1e6, 1e9"})
    void outliersWhoseBestStateHasNoMassAreExact(double first, double second) {
        DenseDuration dense = new DenseDuration(6, false, 3);
        Arrays.setAll(dense.deviations, i -> (i % 2 == 0 ? 2.4 : 1.1) - 0.08 * i);
        double[] values = values(20, 5);
        values[8] = first;
        values[9] = second;
        double expected = dense.logLikelihood(values);
        assertThat(logLikelihood(dense.emissions(), values)).isCloseTo(expected, within(1e-13 * Math.abs(expected)));
    }

    @ParameterizedTest
    @CsvSource({"1, false, 1", "2, true, 1", "3, false, 1", "5, true, 1", "3, false, 200", "4, true, 90"})
    void smootherAndBestPathAgreeWithAllPaths(int tau, boolean shifted, double outlier) {
        DenseDuration dense = new DenseDuration(tau, shifted, tau);
        double[] values = values(9, 11);
        values[3] = outlier;
        values[4] = 2 * outlier;
        double[] logErgodic = dense.logErgodic();
        double total = dense.logLikelihood(values);
        double[] inSecond = new double[values.length + 1];
        double best = Double.NEGATIVE_INFINITY;
        int[] bestPath = {};
        for (int start = 0; start < dense.states; start++) {
            for (int switches = 0; switches < 1 << values.length; switches++) {
                int[] path = new int[values.length + 1];
                path[0] = start;
                double log = logErgodic[start];
                for (int t = 0; t < values.length; t++) {
                    int stayed = path[t] + 2 < dense.states ? path[t] + 2 : path[t];
                    path[t + 1] = ((switches >> t) & 1) == 1 ? 1 - path[t] % 2 : stayed;
                    log += dense.logMove(path[t], path[t + 1], values[t]);
                }
                for (int t = 0; t < path.length; t++) {
                    inSecond[t] += (path[t] % 2) * Math.exp(log - total);
                }
                if (log > best) {
                    best = log;
                    bestPath = path;
                }
            }
        }
        try (DurationTape tape = new DurationTape(dense.emissions(), values.length, 4)) {
            Arrays.stream(values).forEach(tape::observe);
            assertThat(tape.mostLikelyPath()).isEqualTo(bestPath);
            assertThat(tape.smooth()[1]).containsExactly(inSecond, within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, true", "4, true", "7, false"})
    void checkpointsChangeNoBit(int tau, boolean shifted) {
        DurationEmissions emissions = new DenseDuration(tau, shifted, 1).emissions();
        double[] values = values(50, 2);
        values[6] = 80;
        DurationGradient whole = gradient(emissions, values, 50);
        DurationGradient pieces = gradient(emissions, values, 7);
        assertThat(pieces.byLogit).isEqualTo(whole.byLogit);
        assertThat(pieces.byLogDeviation).isEqualTo(whole.byLogDeviation);
        assertThat(pieces.byLeaveMean).isEqualTo(whole.byLeaveMean);
    }

    private static DurationGradient gradient(DurationEmissions emissions, double[] values, int block) {
        try (DurationTape tape = new DurationTape(emissions, values.length, block)) {
            Arrays.stream(values).forEach(tape::observe);
            tape.turn();
            Arrays.stream(values).forEach(value -> tape.back(0.1));
            return tape.gradient();
        }
    }

    @Test
    void theLongestMemoryWithConstantOddsIsTheShortest() {
        double[] values = values(40, 4);
        assertThat(logLikelihood(constant(DurationChain.MAX_TAU), values))
                .isCloseTo(logLikelihood(constant(1), values), within(1e-10));
    }

    private static DurationEmissions constant(int tau) {
        double[] logits = new double[2 * tau];
        double[] deviations = new double[2 * tau];
        Arrays.setAll(logits, i -> i % 2 == 0 ? 7 : 1);
        Arrays.setAll(deviations, i -> i % 2 == 0 ? 0.7 : 2);
        return new DurationEmissions(new DurationChain(logits), deviations);
    }

    @Test
    void aRegimeTooRareForDoublesStillWinsOnTheEvidence() {
        DurationChain chain = new DurationChain(new double[] {900, 3});
        double[] values = new double[200];
        double expected =
                -900 + Math.log1p(Math.exp(3)) - 199 * Math.log1p(Math.exp(-3)) - 200 * Gaussian.LOG_SQRT_TWO_PI;
        assertThat(logLikelihood(new DurationEmissions(chain, new double[] {1e4, 1}), values))
                .isCloseTo(expected, within(1e-3));
    }

    @Test
    void noMassBecomesSubnormal() {
        DenseDuration dense = new DenseDuration(300, false, 1);
        Arrays.setAll(dense.deviations, i -> i % 2 == 0 ? 0.1 : 3);
        try (OffHeap memory = new OffHeap()) {
            DurationFilter filter = new DurationFilter(memory, dense.emissions());
            double[] saved = new double[filter.savedLength()];
            for (int t = 0; t < 300; t++) {
                filter.observe(0);
            }
            filter.save(saved);
            assertThat(saved).contains(0.0);
            assertThat(Arrays.stream(saved)).allMatch(mass -> mass == 0 || mass >= Double.MIN_NORMAL);
        }
    }
}
