package io.regimevol.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.msm.Msm;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class MeasuresTest {
    private static final long SECOND = 1_000_000_000L;
    private static final long START = 1_700_000_040L * SECOND;
    private static final SamplingPlan MINUTES = SamplingPlan.on(Grid.every(Duration.ofMinutes(1)));
    private static final List<Spec.Observed> BOTH =
            List.of(Spec.Observed.REALIZED_VARIANCE, Spec.Observed.RANGE, Spec.Observed.RETURN);
    private final List<double[]> rows = new ArrayList<>();
    private final List<Double> spans = new ArrayList<>();

    private GridSampler sampler(SamplingPlan plan, List<Spec.Observed> columns) {
        return new GridSampler(plan, columns, QuoteAlerts.NONE, (_, _, intervals, row) -> {
            rows.add(row.clone());
            spans.add(intervals);
        });
    }

    @Test
    void measuresEqualADirectCalculationAcrossRestarts() {
        SplittableRandom random = new SplittableRandom(1);
        TreeMap<Long, Double> logPrices = new TreeMap<>();
        GridSampler sampler = sampler(MINUTES, BOTH);
        double bid = 1.3;
        for (long time = START - 30 * SECOND; time < START + 3002 * SECOND; time += random.nextInt(1, 3) * SECOND) {
            bid *= Math.exp(1e-5 * random.nextGaussian());
            double ask = bid + 1e-4 * random.nextDouble();
            logPrices.put(time, 50 * (Math.log(bid) + Math.log(ask)));
            sampler.accept(0, time, bid, ask);
            if (random.nextInt(40) == 0) {
                byte[] state = sampler.state();
                sampler = sampler(MINUTES, BOTH);
                sampler.restore(state);
            }
        }
        sampler.completeThrough(START + 3000 * SECOND);
        assertThat(rows).hasSize(50);
        for (int minute = 0; minute < 50; minute++) {
            long from = START + minute * 60L * SECOND;
            double[] samples = LongStream.rangeClosed(0, 12)
                    .mapToDouble(
                            i -> logPrices.floorEntry(from + 5L * i * SECOND).getValue())
                    .toArray();
            double realized = IntStream.range(0, 12)
                    .mapToDouble(i -> Math.pow(samples[i + 1] - samples[i], 2))
                    .sum();
            Collection<Double> seen = logPrices
                    .subMap(logPrices.floorKey(from), true, from + 60 * SECOND, true)
                    .values();
            double range = Math.pow(Collections.max(seen) - Collections.min(seen), 2) / Math.log(16);
            assertThat(rows.get(minute))
                    .containsExactly(new double[] {realized, range, samples[12] - samples[0]}, within(1e-12));
        }
        byte[] state = sampler.state();
        assertThatThrownBy(() -> sampler(MINUTES, BOTH.subList(1, 3)).restore(state))
                .hasMessageContaining("observing");
    }

    @Test
    void aStillIntervalJoinsTheNextAndABarWidensItsOwn() {
        GridSampler sampler = sampler(MINUTES, BOTH.subList(1, 3));
        double[][] bars = {{105, 95, 100}, {100, 100, 100}, {103, 101, 102}, {104, 99, 100}, {150, 50, 100}};
        for (int i = 0; i < bars.length; i++) {
            sampler.acceptBar(0, START + 60L * i * SECOND, bars[i][0], bars[i][1], bars[i][2]);
        }
        assertThat(spans).containsExactly(2.0, 1.0);
        assertThat(rows.get(0)[0]).isCloseTo(Math.pow(100 * Math.log(1.03), 2) / Math.log(16), within(1e-10));
        assertThat(rows.get(1)[0]).isCloseTo(Math.pow(100 * Math.log(104 / 99.0), 2) / Math.log(16), within(1e-10));
    }

    @Test
    void aSessionsRangeLeavesOutTheNight() {
        TradingCalendar calendar = TradingCalendar.standard().withHours(LocalTime.of(9, 0), LocalTime.of(16, 0));
        GridSampler sampler = sampler(SamplingPlan.on(Grid.every(Duration.ofDays(1), calendar)), BOTH);
        long monday = Instant.parse("2024-01-08T00:00:00Z").getEpochSecond() * SECOND;
        for (int hour = 0; hour < 72; hour++) {
            sampler.accept(0, monday + hour * 3600L * SECOND, Math.exp(hour / 1000.0), Math.exp(hour / 1000.0));
        }
        assertThat(rows)
                .hasSize(3)
                .allSatisfy(row ->
                        assertThat(row).containsExactly(new double[] {0.07, 0.49 / Math.log(16), 0.7}, within(1e-10)));
    }

    @Test
    void noIntervalSeesARegressorThatIsStampedAfterIt() {
        GridSampler sampler = sampler(MINUTES, List.of(Spec.Observed.RETURN, Spec.Observed.REGRESSOR));
        for (int minute = 0; minute < 6; minute++) {
            if (minute >= 2) {
                sampler.setRegressor(0, START + (60L * minute + 1) * SECOND, minute);
            }
            sampler.accept(0, START + (60L * minute + 30) * SECOND, 1 + minute * 1e-4, 1.1);
        }
        assertThat(rows).extracting(row -> row[1]).containsExactly(2.0, 3.0, 4.0);
        assertThatThrownBy(() -> sampler.setRegressor(0, START, Double.NaN)).isInstanceOf(BadInputException.class);
    }

    private static Optional<SeasonalProfile> cycle(int days, double busy, long seed) {
        Grid grid = Grid.every(Duration.ofMinutes(5));
        CycleFinder finder = new CycleFinder(grid);
        double[] returns = Msm.of(6, 1.4, 0.03, 3, 0.3).simulate(288 * days, seed)[0];
        long time = Instant.parse("2024-01-07T21:00:00Z").getEpochSecond() * SECOND;
        for (int t = 0; t < returns.length; t++, time += 300 * SECOND) {
            finder.add(time, time + 300 * SECOND, returns[t] * returns[t] * (t % 288 < 72 ? busy : 1));
        }
        return finder.find();
    }

    @Test
    void aCycleIsFoundAndClusteringIsSeldomTakenForOne() {
        double[] weights = cycle(200, 5, 1).orElseThrow().weights();
        assertThat(Arrays.stream(weights, 0, 12).average().orElseThrow()
                        / Arrays.stream(weights, 12, 48).average().orElseThrow())
                .isCloseTo(5, withinPercentage(20));
        for (int days : new int[] {2, 5, 40}) {
            assertThat(LongStream.range(0, 40)
                            .filter(seed -> cycle(days, 1, seed).isPresent()))
                    .hasSizeLessThanOrEqualTo(2);
        }
    }
}
