package io.regimevol.live;

import static io.regimevol.live.Fixtures.MINUTE;
import static io.regimevol.live.Fixtures.MINUTES;
import static io.regimevol.live.Fixtures.PAIR;
import static io.regimevol.live.Fixtures.SINGLE;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

class RealTicksTest {
    private record Tick(int instrument, long time, double bid, double ask) {}

    @Test
    void theEngineEqualsTheBatchFilterOverTheSameIntervals() throws IOException {
        List<Tick> euro = read(0, "eurusd-ticks.csv.gz");
        List<Tick> kiwi = read(1, "nzdusd-ticks.csv.gz");
        List<Tick> both = new ArrayList<>(euro);
        both.addAll(kiwi);
        both.sort(Comparator.comparingLong(Tick::time));
        try (LiveEngine engine = LiveEngine.builder()
                .add("EURUSD", SINGLE, MINUTES)
                .add("NZDUSD", SINGLE, MINUTES)
                .add("pair", List.of("EURUSD", "NZDUSD"), PAIR, MINUTES)
                .start()) {
            both.forEach(tick -> Fixtures.offer(engine, tick.instrument(), tick.time(), tick.bid(), tick.ask()));
            engine.flush();
            check(engine.board().reader("EURUSD").read(), SINGLE, returns(euro, euro));
            check(engine.board().reader("NZDUSD").read(), SINGLE, returns(kiwi, kiwi));
            check(engine.board().reader("pair").read(), PAIR, returns(euro, both), returns(kiwi, both));
        }
    }

    private static void check(Snapshot live, Model model, double[]... returns) {
        try (Filter batch = model.newFilter()) {
            batch.observeAll(returns);
            Forecast first = returns.length == 1 ? batch.forecast() : batch.forecast(1, 0);
            double[] state = new double[model.stateNames().size()];
            batch.filteredState(state);
            assertThat(live.sequence()).isEqualTo(returns[0].length).isGreaterThan(3800);
            assertThat(live.logLikelihood()).isEqualTo(batch.logLikelihood());
            assertThat(live.cumulativeVariance(0, 10)).isEqualTo(first.cumulativeVariance(10));
            assertThat(live.valueAtRisk(0)).isCloseTo(first.valueAtRisk(0.99), withinPercentage(1e-9));
            for (int i = 0; i < state.length; i++) {
                assertThat(live.state(i)).isEqualTo(state[i]);
            }
        }
    }

    /** The last uncrossed quote at each whole minute that lies within {@code span}. */
    private static double[] returns(List<Tick> ticks, List<Tick> span) {
        TreeMap<Long, Double> prices = new TreeMap<>();
        ticks.stream()
                .filter(tick -> tick.bid() <= tick.ask())
                .forEach(
                        tick -> prices.put(tick.time(), (StrictMath.log(tick.bid()) + StrictMath.log(tick.ask())) / 2));
        return LongStream.range(
                        Math.ceilDiv(span.getFirst().time(), MINUTE) + 1,
                        Math.ceilDiv(span.getLast().time(), MINUTE))
                .mapToDouble(n -> 100
                        * (prices.floorEntry(n * MINUTE).getValue()
                                - prices.floorEntry((n - 1) * MINUTE).getValue()))
                .toArray();
    }

    private static List<Tick> read(int instrument, String name) throws IOException {
        Path file = Path.of(System.getProperty("regimevol.test.data", "../../shared/data"), "intraday", name);
        assumeTrue(Files.exists(file), "needs the real data file " + name);
        try (var lines =
                new BufferedReader(new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), US_ASCII))) {
            return lines.lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .map(cells -> new Tick(
                            instrument,
                            Instant.parse(cells[0]).toEpochMilli() * 1_000_000,
                            Double.parseDouble(cells[1]),
                            Double.parseDouble(cells[2])))
                    .toList();
        }
    }
}
