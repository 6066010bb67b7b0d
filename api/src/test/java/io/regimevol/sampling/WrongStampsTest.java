package io.regimevol.sampling;

import static io.regimevol.sampling.QuoteVerdict.ACCEPTED;
import static io.regimevol.sampling.QuoteVerdict.BAD_TIME;
import static io.regimevol.sampling.QuoteVerdict.LATE;
import static io.regimevol.sampling.TradingCalendarTest.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.sampling.RealizedVolatility.DayVerdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WrongStampsTest {
    private static final long SECOND = 1_000_000_000L;
    private static final long MINUTE = 60 * SECOND;
    private static final long HOUR = 60 * MINUTE;
    private static final long DAY = 24 * HOUR;
    private static final long TUESDAY = at("2024-01-09T09:00:00Z");
    private static final Grid MINUTES = Grid.every(Duration.ofMinutes(1));

    private record Quote(int instrument, long time, double price) {
        Quote shifted(long by) {
            return new Quote(instrument, time + by, price);
        }
    }

    private record Row(long to, double intervals, double value) {}

    private static List<Quote> walk(long start, long step, int count, int instruments) {
        SplittableRandom random = new SplittableRandom(start);
        double[] price = {1};
        return new ArrayList<>(IntStream.range(0, count)
                .mapToObj(i -> new Quote(
                        i % instruments, start + 1 + i * step, price[0] *= Math.exp(1e-4 * random.nextGaussian())))
                .toList());
    }

    private static GridSampler sampler(int instruments, List<Row> rows) {
        return new GridSampler(
                MINUTES,
                instruments,
                Duration.ofMinutes(15),
                (_, to, intervals, returns) -> rows.add(new Row(to, intervals, returns[0])));
    }

    private static GridSampler feed(GridSampler sampler, List<Quote> quotes) {
        quotes.forEach(quote -> sampler.accept(quote.instrument(), quote.time(), quote.price(), quote.price()));
        return sampler;
    }

    private static List<Row> rows(List<Quote> quotes, int instruments) {
        List<Row> rows = new ArrayList<>();
        feed(sampler(instruments, rows), quotes);
        return rows;
    }

    /** The rows by the definition, from quotes that are all true and never silent for long. */
    private static List<Row> definition(List<Quote> quotes) {
        TreeMap<Long, Double> prices = new TreeMap<>();
        quotes.stream()
                .filter(quote -> quote.instrument() == 0)
                .forEach(quote -> prices.put(quote.time(), StrictMath.log(quote.price())));
        List<Row> rows = new ArrayList<>();
        for (long end = (Math.ceilDiv(prices.firstKey(), MINUTE) + 1) * MINUTE;
                end < quotes.getLast().time();
                end += MINUTE) {
            double value = prices.floorEntry(end).getValue()
                    - prices.floorEntry(end - MINUTE).getValue();
            rows.add(new Row(end, 1, value));
        }
        return rows;
    }

    static Stream<Arguments> feeds() {
        return Stream.of(
                Arguments.of(SECOND, 1),
                Arguments.of(7 * SECOND, 2),
                Arguments.of(20 * SECOND, 1),
                Arguments.of(MINUTE, 1),
                Arguments.of(MINUTE / 2, 2));
    }

    @ParameterizedTest
    @MethodSource("feeds")
    void anyWrongStampsCostAFewIntervals(long step, int instruments) {
        List<Quote> clean = walk(TUESDAY, step, (int) (HOUR / step), instruments);
        List<Row> expected = definition(clean);
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<Quote> dirty = new ArrayList<>(clean);
            int first = seed % 10 == 0 ? 0 : random.nextInt(clean.size() / 2);
            int run = 1 + random.nextInt(seed % 4 == 0 ? (int) (5 * MINUTE / step) : 3);
            long shift = wrongBy(random);
            for (int i = first; i < first + run; i++) {
                Quote shifted = clean.get(i).shifted(seed % 3 == 0 ? wrongBy(random) : shift);
                dirty.set(i, seed % 7 == 0 && i > first ? dirty.get(first) : shifted);
            }
            List<Row> found = rows(dirty, instruments);
            // The run's own intervals are lost, and as many again at most while the true stamps outweigh it.
            long allowed = 2 * Math.ceilDiv(run * step, MINUTE) + 4;
            assertThat(expected.stream().filter(row -> !found.contains(row)).count())
                    .as("seed %d: %d wrong by %d s from %d", seed, run, shift / SECOND, first)
                    .isLessThanOrEqualTo(allowed);
            assertThat(found.getLast()).isEqualTo(expected.getLast());
        }
    }

    /** From a millisecond to a century, evenly in the logarithm, and a quarter of them into the past. */
    private static long wrongBy(SplittableRandom random) {
        return Math.round(Math.pow(10, random.nextDouble(6, 18.5))) * (random.nextInt(4) == 0 ? -1 : 1);
    }

    @ParameterizedTest
    @ValueSource(longs = {4 * MINUTE, 10 * MINUTE, 3 * HOUR, DAY, 13 * DAY, 9000 * DAY})
    void inABusyMarketAShortRunOfWrongStampsCostsNothing(long ahead) {
        List<Quote> clean = walk(TUESDAY, SECOND, 600, 1);
        Quote wild = clean.get(200).shifted(ahead);
        for (List<Quote> wrong : List.of(
                List.of(wild),
                List.of(wild, wild, wild),
                List.of(wild, wild.shifted(ahead)),
                List.of(wild.shifted(ahead), wild),
                walk(wild.time(), SECOND, 20, 1))) {
            List<Quote> dirty = new ArrayList<>(clean);
            dirty.addAll(200, wrong);
            List<Row> rows = new ArrayList<>();
            GridSampler sampler = feed(sampler(1, rows), dirty);
            assertThat(rows).isEqualTo(definition(clean));
            assertThat(sampler.count(ACCEPTED)).isEqualTo(clean.size());
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {HOUR, 9000 * DAY, -19_000 * DAY})
    void aWildFirstQuoteCostsNothing(long ahead) {
        List<Quote> clean = walk(TUESDAY, MINUTE, 30, 1);
        List<Quote> dirty = new ArrayList<>(clean);
        dirty.addFirst(clean.getFirst().shifted(ahead));
        List<Row> rows = new ArrayList<>();
        GridSampler sampler = feed(sampler(1, rows), dirty);
        // The first quote after a leap of over 14 days is itself refused.
        assertThat(rows).isEqualTo(definition(clean.subList(ahead < 0 ? 1 : 0, 30)));
        assertThat(sampler.count(BAD_TIME)).isEqualTo(ahead < 0 ? 2 : 1);
    }

    @Test
    void aClockThatWasWrongForAnHourIsGivenUpWithinMinutes() {
        List<Quote> clean = walk(TUESDAY, SECOND, 3 * 3600, 1);
        List<Quote> dirty = new ArrayList<>(clean);
        IntStream.range(1800, 5400).forEach(i -> dirty.set(i, clean.get(i).shifted(DAY)));
        List<Row> expected = definition(clean);
        assertThat(rows(dirty, 1)).containsSubsequence(expected.subList(93, expected.size()));
    }

    @Test
    void aClosureLosesNoQuoteAndAReplayChangesNothing() {
        for (long closure : new long[] {HOUR, 2 * DAY, 4 * DAY, 10 * DAY}) {
            List<Quote> quotes = walk(TUESDAY, SECOND, 600, 2);
            quotes.addAll(walk(TUESDAY + closure, SECOND, 600, 2));
            List<Row> whole = new ArrayList<>();
            assertThat(feed(sampler(2, whole), quotes).count(ACCEPTED)).isEqualTo(1200);
            assertThat(whole).hasSize(18);
            assertThat(whole.get(9).intervals()).isEqualTo((double) (closure / MINUTE - 9));
            for (int cut : new int[] {5, 600, 601, 610, 640, 900}) {
                List<Row> replayed = new ArrayList<>();
                byte[] state =
                        feed(sampler(2, replayed), quotes.subList(0, cut)).state();
                GridSampler restored = sampler(2, replayed);
                restored.restore(state);
                feed(restored, quotes);
                assertThat(replayed).isEqualTo(whole);
            }
        }
    }

    @Test
    void aRestartAfterAnyQuoteChangesNothing() {
        SplittableRandom random = new SplittableRandom(3);
        List<Quote> quotes = walk(TUESDAY, 9 * SECOND, 1500, 2);
        long shift = 0;
        for (int i = 0; i < quotes.size(); i++) {
            shift = random.nextInt(shift == 0 ? 30 : 6) > 0 ? shift : shift == 0 ? wrongBy(random) : 0;
            quotes.set(i, quotes.get(i).shifted(shift));
        }
        List<Row> whole = new ArrayList<>();
        List<Row> cut = new ArrayList<>();
        byte[] state = sampler(2, cut).state();
        for (Quote quote : quotes) {
            GridSampler restarted = sampler(2, cut);
            restarted.restore(state);
            state = feed(restarted, List.of(quote)).state();
        }
        GridSampler steady = feed(sampler(2, whole), quotes);
        assertThat(state).isEqualTo(steady.state());
        assertThat(cut).isEqualTo(whole).hasSizeGreaterThan(180);
        assertThat(Arrays.stream(QuoteVerdict.values()).mapToLong(steady::count).sum())
                .isEqualTo(1500);
    }

    @Test
    void theClockCompletesEveryIntervalThatHasEndedAndBearsOutALeap() {
        List<Row> rows = new ArrayList<>();
        GridSampler sampler = feed(sampler(1, rows), walk(TUESDAY, SECOND, 120, 1));
        sampler.completeThrough(TUESDAY + 7 * MINUTE);
        assertThat(rows).extracting(row -> (row.to() - TUESDAY) / MINUTE).containsExactly(2L, 3L, 4L, 5L, 6L, 7L);
        assertThat(sampler.accept(0, TUESDAY + 7 * MINUTE, 1, 1)).isEqualTo(LATE);
        for (int minute = 8; minute < 60; minute++) {
            sampler.completeThrough(TUESDAY + minute * MINUTE);
        }
        assertThat(rows.getLast()).isEqualTo(new Row(TUESDAY + 16 * MINUTE, 1, 0));
        sampler.accept(0, TUESDAY + DAY, 2, 2);
        sampler.completeThrough(TUESDAY + DAY);
        assertThat(rows.getLast().intervals()).isEqualTo(1440 - 16);
    }

    @ParameterizedTest
    @ValueSource(longs = {4 * MINUTE, 14 * MINUTE, DAY, 9000 * DAY})
    void aWrongClockCostsAFewIntervalsAndLeavesAReplayLate(long ahead) {
        List<Quote> quotes = walk(TUESDAY, SECOND, 1800, 1);
        List<Row> expected = definition(quotes);
        List<Row> rows = new ArrayList<>();
        GridSampler sampler = feed(sampler(1, rows), quotes.subList(0, 330));
        sampler.completeThrough(quotes.get(330).time() + ahead);
        feed(sampler, quotes.subList(330, 1800));
        assertThat(expected.stream().filter(row -> !rows.contains(row))).hasSizeLessThanOrEqualTo(5);
        int before = rows.size();
        feed(sampler, quotes);
        assertThat(rows).hasSize(before);
    }

    @Test
    void barsFurtherApartThanTheGridAreNotHeldBack() {
        List<Quote> bars = walk(TUESDAY, 10 * MINUTE, 8, 1);
        assertThat(rows(bars, 1)).isEqualTo(definition(bars));
    }

    @ParameterizedTest
    @ValueSource(longs = {30 * SECOND, 5 * MINUTE})
    void wrongStampsLeaveEachRealizedDayNearlyAsItWas(long step) {
        // Thursday to Monday, with the weekend closed.
        long thursday = at("2024-01-10T21:00:00Z");
        List<Quote> clean = walk(thursday, step, (int) (2 * DAY / step), 1);
        clean.addAll(walk(thursday + 4 * DAY, step, (int) (DAY / step), 1));
        Map<String, Double> expected = realized(clean);
        assertThat(expected).containsEntry("KEPT", 3.0).containsEntry("WEEKEND", 2.0);
        for (int seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<Quote> dirty = new ArrayList<>(clean);
            int first =
                    seed % 6 == 0 ? 0 : seed % 6 == 1 ? clean.size() * 2 / 3 + seed / 6 : random.nextInt(clean.size());
            long shift =
                    Math.round(Math.pow(10, random.nextDouble(12.1, 18.5))) * (first > 0 && seed % 5 == 0 ? -1 : 1);
            List<Quote> wrong = walk(clean.get(first).time() + shift, step, 1 + random.nextInt(4), 1);
            // Their prices are true, as the stamps alone are in question.
            wrong.replaceAll(
                    quote -> new Quote(0, quote.time(), clean.get(first).price()));
            dirty.addAll(first, wrong);
            Map<String, Double> found = realized(dirty);
            assertThat(found.keySet()).as("seed %d", seed).isEqualTo(expected.keySet());
            for (String key : expected.keySet()) {
                assertThat(found.get(key))
                        .as("seed %d, %s", seed, key)
                        .isCloseTo(expected.get(key), withinPercentage(3));
            }
        }
    }

    @Test
    void realizedDaysStayInOrderAfterAWrongClockWasBelieved() {
        List<Quote> clean = walk(at("2024-01-07T21:00:00Z"), MINUTE, 4 * 1440, 1);
        List<Quote> dirty = new ArrayList<>(clean);
        IntStream.range(1500, 1700).forEach(i -> dirty.set(i, clean.get(i).shifted(400 * DAY)));
        Map<String, Double> expected = realized(clean);
        Map<String, Double> found = realized(dirty);
        assertThat(found.remove("2024-01-09")).isLessThan(expected.remove("2024-01-09"));
        assertThat(found).isEqualTo(expected);
    }

    /** Each kept day's variance by its date, and the count of days by each verdict. */
    private static Map<String, Double> realized(List<Quote> quotes) {
        TreeMap<String, Double> found = new TreeMap<>();
        var sampler = new RealizedVolatility(Grid.every(Duration.ofMinutes(5)), day -> {
            assertThat(found.ceilingKey(day.date().toString())).isNull();
            found.put(day.date().toString(), day.realizedVariance());
        });
        quotes.forEach(quote -> sampler.accept(quote.time(), quote.price(), quote.price()));
        sampler.finish();
        for (DayVerdict verdict : DayVerdict.values()) {
            found.put(verdict.name(), (double) sampler.count(verdict));
        }
        return found;
    }
}
