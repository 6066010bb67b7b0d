package io.regimevol.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AutomaticLagsTest {
    private static double[] autoregression(int n, double phi, RandomGenerator random) {
        double[] values = new double[n];
        for (int t = 1; t < n; t++) {
            values[t] = phi * values[t - 1] + random.nextGaussian();
        }
        return values;
    }

    @Test
    void aLongAutoregressionGetsTheLagsThatTheoryFindsBest() {
        int n = 400_000;
        double phi = 0.6;
        double best = 1.1447 * Math.cbrt(4 * phi * phi / Math.pow(1 - phi * phi, 2) * n);
        assertThat((double) NeweyWest.automaticLags(autoregression(n, phi, new SplittableRandom(1))))
                .isCloseTo(best, withinPercentage(8));
    }

    @Test
    void aConstantNeedsNoLags() {
        assertThat(NeweyWest.automaticLags(new double[50])).isZero();
    }

    @Test
    void aRegressionsLagsFollowItsErrorsAndNotItsUnits() {
        RandomGenerator random = new SplittableRandom(2);
        double[] forecasts = Arrays.stream(autoregression(5000, 0.9, random))
                .map(x -> 20 + x)
                .toArray();
        double[] errors = autoregression(5000, 0.8, random);
        double[] lasting = IntStream.range(0, 5000)
                .mapToDouble(t -> forecasts[t] + errors[t])
                .toArray();
        double[] fresh =
                Arrays.stream(forecasts).map(x -> x + random.nextGaussian()).toArray();
        int lags = ForecastRegression.automaticLags(lasting, forecasts);
        assertThat(lags).isGreaterThan(ForecastRegression.automaticLags(fresh, forecasts));
        assertThat(ForecastRegression.automaticLags(
                        Arrays.stream(lasting).map(x -> x / 1024).toArray(),
                        Arrays.stream(forecasts).map(x -> x / 1024).toArray()))
                .isEqualTo(lags);
    }

    @Test
    void theMeanOfAnAutoregressionIsTestedAtAboutItsSize() {
        RandomGenerator random = new SplittableRandom(3);
        long rejections = IntStream.range(0, 2000)
                .mapToObj(_ -> autoregression(2000, 0.5, random))
                .filter(values -> NeweyWest.mean(values, NeweyWest.automaticLags(values))
                        .against(0)
                        .rejects(0.05))
                .count();
        assertThat(rejections / 2000.0).isBetween(0.04, 0.08);
    }
}
