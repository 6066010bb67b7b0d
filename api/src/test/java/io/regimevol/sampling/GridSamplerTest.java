package io.regimevol.sampling;

import static io.regimevol.sampling.TradingCalendarTest.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GridSamplerTest {
    private static final long MINUTE = 60_000_000_000L;
    private static final long START = at("2024-01-05T20:00:00Z");

    private record Row(long to, double intervals, List<Double> returns) {}

    private final List<Row> rows = new ArrayList<>();

    private static GridSampler sampler(int instruments, List<Row> into) {
        return new GridSampler(
                Grid.every(Duration.ofMinutes(1)),
                instruments,
                Duration.ofMinutes(15),
                (_, to, intervals, returns) -> into.add(
                        new Row(to, intervals, Arrays.stream(returns).boxed().toList())));
    }

    private static QuoteVerdict quote(GridSampler sampler, int instrument, double minutes, double price) {
        return sampler.accept(instrument, START + Math.round(minutes * MINUTE), price, price);
    }

    @Property(tries = 30, seed = "1")
    void equalsTheLastQuoteAtEachGridTime(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Row> found = new ArrayList<>();
        GridSampler sampler = sampler(1, found);
        TreeMap<Long, Double> prices = new TreeMap<>();
        long time = START;
        for (int i = 0; i < 200; i++) {
            time += random.nextInt(8) * MINUTE / 4;
            double bid = random.nextDouble(1, 2);
            sampler.accept(0, time, bid, bid + 0.1);
            prices.put(time, Math.log(bid * (bid + 0.1)) / 2);
        }
        long first = Math.ceilDiv(prices.firstKey(), MINUTE) + 1;
        assertThat(found).hasSize((int) (Math.ceilDiv(time, MINUTE) - first));
        for (int i = 0; i < found.size(); i++) {
            long end = (first + i) * MINUTE;
            double expected = prices.floorEntry(end).getValue()
                    - prices.floorEntry(end - MINUTE).getValue();
            assertThat(found.get(i).to()).isEqualTo(end);
            assertThat(found.get(i).intervals()).isEqualTo(1);
            assertThat(found.get(i).returns().getFirst()).isCloseTo(expected, within(1e-14));
        }
    }

    @Property(tries = 30, seed = "2")
    void neitherRestartsNorTheClockChangeTheReturns(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Row> whole = new ArrayList<>();
        List<Row> cut = new ArrayList<>();
        GridSampler steady = sampler(2, whole);
        GridSampler restarted = sampler(2, cut);
        long time = START;
        for (int i = 0; i < 100; i++) {
            time += random.nextInt(20) == 0 ? 40 * MINUTE : random.nextInt(8) * MINUTE / 4;
            byte[] state = restarted.state();
            restarted = sampler(2, cut);
            restarted.restore(state);
            restarted.completeThrough(time - 1);
            int instrument = random.nextInt(10) / 9;
            double price = random.nextDouble(1, 2);
            steady.accept(instrument, time, price, price);
            restarted.accept(instrument, time, price, price);
        }
        assertThat(cut).isEqualTo(whole).isNotEmpty();
    }

    @Test
    void aClosureIsOneLongReturn() {
        GridSampler sampler = sampler(1, rows);
        quote(sampler, 0, 0, 1);
        quote(sampler, 0, 0.5, 2);
        quote(sampler, 0, 2880.5, 3);
        quote(sampler, 0, 2881.5, 3);
        assertThat(rows).extracting(Row::intervals).containsExactly(1.0, 2880.0);
        assertThat(rows.getLast().returns().getFirst()).isCloseTo(Math.log(1.5), within(1e-15));
    }

    @Test
    void aSilentHalfOfAPairStopsTheReturnsAfterTheGap() {
        GridSampler sampler = sampler(2, rows);
        quote(sampler, 1, 0, 1);
        for (int minute = 0; minute <= 100; minute++) {
            quote(sampler, 0, minute, 1 + minute);
        }
        quote(sampler, 1, 100, 2);
        quote(sampler, 1, 101, 2);
        assertThat(rows).hasSize(16);
        assertThat(rows.getLast().intervals()).isEqualTo(85);
    }

    @Test
    void aDailyGridStepsFromFridayToMonday() {
        List<Double> spans = new ArrayList<>();
        GridSampler sampler = new GridSampler(
                Grid.every(Duration.ofDays(1)), 1, Duration.ZERO, (_, _, intervals, _) -> spans.add(intervals));
        for (int day : new int[] {0, 3, 5, 6}) {
            quote(sampler, 0, day * 1440, 1 + day);
        }
        assertThat(spans).containsExactly(1.0, 2.0);
    }

    @Test
    void badQuotesAreCountedByKindAndChangeNoReturn() {
        GridSampler sampler = sampler(1, rows);
        quote(sampler, 0, 0, 1);
        quote(sampler, 0, 0.5, 2);
        long later = START + 5 * MINUTE;
        assertThat(quote(sampler, 0, 0.25, 9)).isEqualTo(QuoteVerdict.LATE);
        assertThat(quote(sampler, 0, 0.5, 2)).isEqualTo(QuoteVerdict.REPEATED);
        assertThat(sampler.accept(0, later, 3, 2)).isEqualTo(QuoteVerdict.CROSSED);
        assertThat(sampler.accept(0, later, 0, 2)).isEqualTo(QuoteVerdict.NOT_POSITIVE);
        assertThat(sampler.accept(0, later, 1, Double.NaN)).isEqualTo(QuoteVerdict.NOT_FINITE);
        assertThat(sampler.accept(0, Long.MAX_VALUE, 1, 1)).isEqualTo(QuoteVerdict.BAD_TIME);
        assertThat(sampler.accept(0, at("2099-01-01T00:00:00Z"), 1, 1)).isEqualTo(QuoteVerdict.BAD_TIME);
        assertThat(rows).isEmpty();
        assertThat(quote(sampler, 0, 1.5, 5)).isEqualTo(QuoteVerdict.ACCEPTED);
        assertThat(rows).containsExactly(new Row(START + MINUTE, 1, List.of(StrictMath.log(2))));
        assertThat(Arrays.stream(QuoteVerdict.values()).map(sampler::count))
                .containsExactly(3L, 1L, 1L, 1L, 1L, 1L, 2L);
    }

    @Test
    void aLeapCountsOnceTheNextQuoteAgrees() {
        GridSampler sampler = sampler(1, rows);
        quote(sampler, 0, 0, 1);
        assertThat(quote(sampler, 0, 100_000, 1)).isEqualTo(QuoteVerdict.BAD_TIME);
        assertThat(quote(sampler, 0, 100_001, 1)).isEqualTo(QuoteVerdict.ACCEPTED);
    }

    @Test
    void refusesTheStateOfOtherSettings() {
        byte[] state = sampler(2, rows).state();
        assertThatThrownBy(() -> sampler(1, rows).restore(state)).hasMessageContaining("2 instrument(s)");
    }
}
