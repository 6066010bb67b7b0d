package io.regimevol.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.BadInputException;
import io.regimevol.internal.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactCoverageTest {
    private static final int N = 9;
    private static final double RATE = 0.2;

    private static boolean[] pattern(int bits) {
        boolean[] hits = new boolean[N];
        for (int t = 0; t < N; t++) {
            hits[t] = (bits >> t & 1) == 1;
        }
        return hits;
    }

    private static double chance(IntPredicate event) {
        return IntStream.range(0, 1 << N)
                .filter(event)
                .mapToDouble(b -> Math.pow(RATE, Integer.bitCount(b)) * Math.pow(1 - RATE, N - Integer.bitCount(b)))
                .sum();
    }

    @Test
    void everyPValueIsTheSumOverAllPatterns() {
        double[] kupiec =
                Vectors.generate(1 << N, b -> Coverage.kupiec(pattern(b), RATE).statistic());
        double[] markov =
                Vectors.generate(1 << N, b -> Coverage.independence(pattern(b)).statistic());
        IntStream.range(0, 1 << N).forEach(seen -> {
            boolean[] hits = pattern(seen);
            IntPredicate sameCount = b -> Integer.bitCount(b) == Integer.bitCount(seen);
            assertThat(ExactCoverage.kupiec(hits, RATE, 1).pValue())
                    .isCloseTo(chance(b -> kupiec[b] > kupiec[seen] - 1e-9), within(1e-12));
            assertThat(ExactCoverage.independence(hits).pValue())
                    .isCloseTo(
                            chance(sameCount.and(b -> markov[b] > markov[seen] - 1e-9)) / chance(sameCount),
                            within(1e-12));
            assertThat(ExactCoverage.conditional(hits, RATE, 1).pValue())
                    .isCloseTo(chance(b -> kupiec[b] + markov[b] > kupiec[seen] + markov[seen] - 1e-9), within(1e-12));
        });
    }

    @Test
    void aYearWithoutABreachIsNoSurprise() {
        // No breach has probability 0.99^250 = 0.0811, and seven or more, which are as extreme, 0.0137.
        assertThat(ExactCoverage.kupiec(new boolean[250], 0.01, 1).pValue()).isCloseTo(0.0948, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"50000", "200000"})
    void longSamplesMeetTheChiSquaredLimits(int periods) {
        SplittableRandom random = new SplittableRandom(3);
        boolean[] hits = new boolean[periods];
        for (int t = 0; t < periods; t++) {
            hits[t] = random.nextDouble() < 0.05;
        }
        assertThat(ExactCoverage.conditional(hits, 0.05, 1).pValue())
                .isCloseTo(Coverage.conditional(hits, 0.05).pValue(), within(0.01));
    }

    @Test
    void theFactorMultipliesTheVarianceOfTheCount() {
        HitCounts counts = new HitCounts(1000, 0.01, 3);
        assertThat(1000 * counts.probability(k -> k / 1000.0)).isCloseTo(10, within(1e-9));
        assertThat(1e6 * counts.probability(k -> Math.pow((k - 10) / 1000.0, 2)))
                .isCloseTo(3 * 9.9, within(1e-8));
    }

    @Test
    void theShortfallsPValueIsThatOfSimulatedYears() {
        double[] seen = Vectors.generate(250, t -> t < 3 ? 0.001 : 0.5);
        SplittableRandom random = new SplittableRandom(4);
        double[] deeper = Vectors.generate(20_000, _ -> {
            double depth = random.doubles(250)
                    .filter(u -> u < 0.01)
                    .map(u -> Math.log(0.01 / u))
                    .sum();
            return depth >= 3 * Math.log(10) ? 1 : 0;
        });
        assertThat(ExactCoverage.shortfall(seen, 0.01, 1).pValue()).isCloseTo(Vectors.mean(deeper), within(0.005));
        seen[0] = 0;
        assertThat(ExactCoverage.shortfall(seen, 0.01, 1).pValue()).isLessThan(1e-10);
    }

    @ParameterizedTest
    @CsvSource({"0,GREEN,0.0811", "4,GREEN,0.8922", "5,YELLOW,0.9588", "9,YELLOW,0.9997", "10,RED,0.9999"})
    void theTrafficLightFollowsBaselsTableOnTheLatestYear(int breaches, TrafficLight.Zone zone, double probability) {
        boolean[] hits = new boolean[300];
        Arrays.fill(hits, 0, 50 + breaches, true);
        TrafficLight light = TrafficLight.of(hits, 0.01);
        assertThat(light.zone()).isEqualTo(zone);
        assertThat(light.breaches()).isEqualTo(breaches);
        assertThat(light.cumulativeProbability()).isCloseTo(probability, within(1e-4));
    }

    @Test
    void refusesBadInputByName() {
        assertThatThrownBy(() -> ExactCoverage.kupiec(new boolean[9], 0.01, Double.NaN))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("varianceFactor");
        assertThatThrownBy(() -> TrafficLight.of(new boolean[9], 99)).hasMessageContaining("rate");
        assertThatThrownBy(() -> LossComparison.of(new double[2][50], 10)).hasMessageContaining("at least 100");
    }
}
