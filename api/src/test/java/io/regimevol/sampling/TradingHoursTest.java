package io.regimevol.sampling;

import static io.regimevol.sampling.TradingCalendarTest.NEW_YORK;
import static io.regimevol.sampling.TradingCalendarTest.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TradingHoursTest {
    private static final long SECOND = 1_000_000_000L;
    private static final Duration STEP = Duration.ofMinutes(5);
    /** The clocks change on the Sunday, and the Tuesday is made a holiday. */
    private static final List<LocalDate> DATES = IntStream.of(7, 8, 11, 13)
            .mapToObj(day -> LocalDate.of(2019, 3, day))
            .toList();

    private static long instant(LocalDate date, LocalTime time) {
        return date.atTime(time).atZone(NEW_YORK.zone()).toEpochSecond() * SECOND;
    }

    /** Log prices in percent, round the clock, with many stamps on whole minutes. */
    private static NavigableMap<Long, Double> walk() {
        SplittableRandom random = new SplittableRandom(1);
        NavigableMap<Long, Double> prices = new TreeMap<>();
        double price = 0;
        for (long time = at("2019-03-06T22:30:00Z");
                time < at("2019-03-14T04:00:01Z");
                time += 30 * SECOND * (1 + random.nextInt(3))) {
            price += 0.02 * random.nextGaussian();
            prices.put(time, price);
        }
        return prices;
    }

    @ParameterizedTest
    @CsvSource({"09:30,16:00,78", "18:00,17:00,276", "00:00,06:00,72", "20:00,00:00,48", "09:15,15:32,75"})
    void bothSamplersEqualTheDefinition(LocalTime open, LocalTime close, int intervals) {
        Grid grid = Grid.every(STEP, NEW_YORK.withHours(open, close).withHolidays(List.of(LocalDate.of(2019, 3, 12))));
        NavigableMap<Long, Double> prices = walk();
        Map<LocalDate, RealizedDay> days = new TreeMap<>();
        Map<LocalDate, List<Double>> streamed = new TreeMap<>();
        Map<LocalDate, Double> streamedOvernight = new TreeMap<>();
        var daily = new RealizedVolatility(grid, day -> days.put(day.date(), day));
        GridSampler[] live = new GridSampler[1];
        GridSampler.Listener listener = (_, to, _, returns) -> {
            LocalDate date = grid.calendar().dateOf(to);
            streamed.computeIfAbsent(date, _ -> new ArrayList<>()).add(100 * returns[0]);
            streamedOvernight.put(date, 100 * live[0].overnightReturn(0));
        };
        live[0] = new GridSampler(grid, 1, Duration.ofMinutes(15), listener);
        prices.forEach((time, logPrice) -> {
            double price = Math.exp(logPrice / 100);
            daily.accept(time, price, price);
            live[0].accept(0, time, price, price);
            if (time % (600 * SECOND) == 0) {
                byte[] state = live[0].state();
                live[0] = new GridSampler(grid, 1, Duration.ofMinutes(15), listener);
                live[0].restore(state);
            }
        });
        daily.finish();
        live[0].completeThrough(at("2019-03-14T04:00:00Z"));
        double lastClose = Double.NaN;
        for (LocalDate date : DATES) {
            long end = instant(close.equals(LocalTime.MIDNIGHT) ? date.plusDays(1) : date, close);
            long start = instant(date, open) < end ? instant(date, open) : instant(date.minusDays(1), open);
            NavigableMap<Long, Double> session = prices.subMap(start, true, end, true);
            double[] expected = new double[intervals];
            double before = session.firstEntry().getValue();
            for (int i = 0; i < intervals; i++) {
                double price = session.floorEntry(i == intervals - 1 ? end : start + (i + 1) * STEP.toNanos())
                        .getValue();
                expected[i] = price - before;
                before = price;
            }
            assertThat(days.get(date).returns()).containsExactly(expected, within(1e-11));
            assertThat(streamed.get(date).stream().mapToDouble(x -> x).toArray())
                    .containsExactly(expected, within(1e-11));
            if (!Double.isNaN(lastClose)) {
                double overnight = session.firstEntry().getValue() - lastClose;
                assertThat(days.get(date).overnightReturn()).isCloseTo(overnight, within(1e-11));
                assertThat(streamedOvernight.get(date)).isCloseTo(overnight, within(1e-11));
            }
            lastClose = session.lastEntry().getValue();
        }
        assertThat(days.keySet().stream().filter(date -> date.isAfter(LocalDate.of(2019, 3, 6))))
                .containsExactlyElementsOf(DATES);
        assertThat(daily.outsideHours()).isEqualTo(live[0].outsideHours()).isPositive();
    }

    @Test
    void theProfileOfASessionHasAMeanOfOneWithinIt() {
        LocalTime open = LocalTime.of(9, 15);
        Grid grid = Grid.every(STEP, NEW_YORK.withHours(open, LocalTime.of(15, 30)));
        var estimator = new SeasonalProfile.Estimator(grid);
        var sampler = new RealizedVolatility(grid, estimator::add);
        long start = instant(DATES.getFirst(), open);
        for (int i = 0; i <= 75; i++) {
            // Returns of 0.3% in the first three intervals, and of 0.1% in the other 72.
            double price = Math.exp(i <= 3 ? i % 2 * 0.003 : 0.003 + (i + 1) % 2 * 0.001);
            sampler.accept(start + i * STEP.toNanos(), price, price);
        }
        sampler.finish();
        SeasonalProfile profile = estimator.estimate();
        assertThat(profile.meanWeight(start, start + 3 * STEP.toNanos())).isCloseTo(9 * 75 / 99.0, within(1e-9));
        assertThat(profile.meanWeight(start, start + 75 * STEP.toNanos())).isCloseTo(1, within(1e-9));
        assertThat(Arrays.stream(profile.weights()).average().orElseThrow()).isCloseTo(1, within(1e-9));
    }

    @Test
    void aStateIsRefusedUnderOtherHours() {
        Grid hours = Grid.every(STEP, NEW_YORK.withHours(LocalTime.of(9, 0), NEW_YORK.dayEnd()));
        byte[] state = new GridSampler(Grid.every(STEP, NEW_YORK), 1, STEP, (_, _, _, _) -> {}).state();
        assertThatThrownBy(() -> new GridSampler(hours, 1, STEP, (_, _, _, _) -> {}).restore(state))
                .hasMessageContaining("trading opens at 09:00");
    }
}
