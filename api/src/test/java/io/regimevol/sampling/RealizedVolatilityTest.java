package io.regimevol.sampling;

import static io.regimevol.sampling.TradingCalendarTest.NEW_YORK;
import static io.regimevol.sampling.TradingCalendarTest.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.sampling.RealizedVolatility.DayVerdict;
import io.regimevol.sampling.RealizedVolatility.Pricing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RealizedVolatilityTest {
    private static final long STEP = 300_000_000_000L;
    private static final Duration FIVE_MINUTES = Duration.ofMinutes(5);

    private final List<RealizedDay> days = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(7);

    @ParameterizedTest
    @EnumSource
    void equalsTheDefinitionAcrossAClockChange(Pricing pricing) {
        var sampler = new RealizedVolatility(
                Grid.every(FIVE_MINUTES, NEW_YORK.withWeekend(Set.of())), pricing, 0.5, days::add);
        TreeMap<Long, Double> prices = new TreeMap<>();
        for (long time = at("2019-03-07T20:00:00Z");
                time < at("2019-03-13T00:00:00Z");
                time += random.nextInt(9) * STEP / 4) {
            double bid = random.nextDouble(1, 1.01);
            sampler.accept(time, bid, bid);
            // Interpolation runs to the first quote of a stamp, and from the last.
            prices.putIfAbsent(2 * time - 1, Math.log(bid));
            prices.put(2 * time, Math.log(bid));
        }
        sampler.finish();
        assertThat(days).extracting(day -> day.returns().length).containsExactly(288, 288, 276, 288, 288);
        for (RealizedDay day : days) {
            long end = day.date().atTime(17, 0).atZone(NEW_YORK.zone()).toEpochSecond() * 1_000_000_000L;
            double sum = 0;
            double squares = 0;
            for (int back = 0; back < day.returns().length; back++) {
                long time = end - back * STEP;
                double value = 100 * (price(prices, time, pricing) - price(prices, time - STEP, pricing));
                sum += value;
                squares += value * value;
            }
            assertThat(day.dailyReturn()).isCloseTo(sum, within(1e-9));
            assertThat(day.realizedVariance()).isCloseTo(squares, within(1e-9));
        }
    }

    private static double price(NavigableMap<Long, Double> prices, long time, Pricing pricing) {
        Map.Entry<Long, Double> before = prices.floorEntry(2 * time);
        Map.Entry<Long, Double> after = prices.higherEntry(2 * time);
        double share = (double) (2 * time - before.getKey()) / (double) (after.getKey() - before.getKey());
        return before.getValue() + (pricing == Pricing.LAST_QUOTE ? 0 : share * (after.getValue() - before.getValue()));
    }

    @Test
    void leavesOutAndCountsWeekendsHolidaysAndHoles() {
        TradingCalendar calendar = TradingCalendar.standard().withHolidays(List.of(LocalDate.of(2024, 1, 9)));
        var sampler = new RealizedVolatility(Grid.every(FIVE_MINUTES, calendar), days::add);
        long monday = at("2024-01-07T21:00:00Z");
        for (int i = 1; i <= 9 * 288; i++) {
            int day = (i - 1) / 288;
            int slot = (i - 1) % 288;
            // A silence of n grid times has n - 2 holes: Wednesday gets 144, Thursday 145, and the next Monday all.
            boolean silent =
                    (day == 2 && slot >= 10 && slot < 156) || (day == 3 && slot >= 10 && slot < 157) || day == 7;
            if (!silent) {
                sampler.accept(monday + i * STEP, 1 + i % 2, 1 + i % 2);
            }
        }
        sampler.finish();
        assertThat(days).extracting(day -> day.date().getDayOfMonth()).containsExactly(8, 10, 12, 16);
        assertThat(days.get(1).holes()).isEqualTo(144);
        assertThat(Arrays.stream(DayVerdict.values()).map(sampler::count)).containsExactly(4L, 2L, 1L, 2L);
        assertThat(sampler.busyWeekendDays()).isEqualTo(2);
    }

    @Test
    void theMovingAverageIsRecoveredAndLeavesItsShocks() {
        double[] theta = {-0.3, 0.1, 0.05, -0.08};
        double[] shocks =
                random.doubles(200_000).map(_ -> random.nextGaussian()).toArray();
        double[] returns = new double[shocks.length];
        var estimator = new MovingAverage.Estimator();
        for (int t = 0; t < returns.length; t++) {
            returns[t] = 2 + shocks[t];
            for (int lag = 1; lag <= Math.min(4, t); lag++) {
                returns[t] += theta[lag - 1] * shocks[t - lag];
            }
            estimator.add(returns[t]);
        }
        MovingAverage filter = estimator.estimate();
        assertThat(filter.coefficients()).containsExactly(theta, within(0.008));
        assertThat(filter.mean()).isCloseTo(2, within(0.006));
        for (int t = 0; t < 1000; t++) {
            assertThat(filter.residual(returns[t])).isCloseTo(shocks[t], within(0.05));
        }
    }

    @Test
    void theSeasonalProfileIsRecovered() {
        Grid grid = Grid.every(FIVE_MINUTES);
        var estimator = new SeasonalProfile.Estimator(grid);
        var sampler = new RealizedVolatility(grid, estimator::add);
        long start = at("2024-01-07T21:00:00Z");
        double price = 1;
        for (int i = 0; i < 700 * 288; i++) {
            double level = 1e-4 * (1 + i / 288 % 5);
            price *= Math.exp(level * (i % 288 < 72 ? 2 : 1) * random.nextGaussian());
            sampler.accept(start + (i + 1) * STEP, price, price);
        }
        SeasonalProfile profile = estimator.estimate();
        assertThat(profile.weights()).hasSize(48);
        assertThat(profile.meanWeight(start, start + 72 * STEP)).isCloseTo(4 / 1.75, within(0.04));
        assertThat(profile.meanWeight(start + 72 * STEP, start + 288 * STEP)).isCloseTo(1 / 1.75, within(0.015));
    }

    @Test
    void aProfileOfFormatOneFollowsItsZoneAndRoundTrips(@TempDir Path folder) throws IOException {
        SeasonalProfile profile = SeasonalProfile.read(Path.of("src/test/resources/sampling/profile-format-1.json"));
        assertThat(profile.meanWeight(at("2019-01-08T03:30:00Z"), at("2019-01-08T04:00:00Z")))
                .isEqualTo(0.5);
        assertThat(profile.meanWeight(at("2019-07-08T03:30:00Z"), at("2019-07-08T04:00:00Z")))
                .isEqualTo(2);
        assertThat(profile.meanWeight(at("2019-07-08T02:00:00Z"), at("2019-07-08T04:00:00Z")))
                .isCloseTo(1.25, within(1e-12));
        assertThat(profile.meanWeight(at("2019-07-08T02:00:00Z"), at("2019-07-11T02:00:00Z")))
                .isCloseTo(1, within(1e-12));
        Path file = folder.resolve("profile.json");
        profile.write(file);
        assertThat(SeasonalProfile.read(file).weights()).containsExactly(0.5, 2, 1, 0.5);
        String text = Files.readString(file);
        Files.writeString(file, text.replaceFirst("1", "2"));
        assertThatThrownBy(() -> SeasonalProfile.read(file)).hasMessageContaining("unknown format 2");
        Files.writeString(file, text.substring(0, text.length() - 12));
        assertThatThrownBy(() -> SeasonalProfile.read(file)).hasMessageContaining(file.toString());
    }
}
