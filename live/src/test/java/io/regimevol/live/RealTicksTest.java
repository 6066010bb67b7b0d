package io.regimevol.live;

import static io.regimevol.live.Fixtures.MINUTE;
import static io.regimevol.live.Fixtures.MINUTES;
import static io.regimevol.live.Fixtures.PAIR;
import static io.regimevol.live.Fixtures.SINGLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.live.Fixtures.Tick;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RealTicksTest {
    @Test
    void theEngineEqualsTheBatchFilterOverTheSameIntervals() throws IOException {
        List<Tick> euro = Fixtures.realTicks(0, "eurusd-ticks.csv.gz");
        List<Tick> kiwi = Fixtures.realTicks(1, "nzdusd-ticks.csv.gz");
        List<Tick> both = new ArrayList<>(euro);
        both.addAll(kiwi);
        both.sort(Comparator.comparingLong(Tick::time));
        try (LiveEngine engine = Fixtures.cold()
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
            assertThat(live.badTicks(0) + live.badTicks(returns.length - 1)).isZero();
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
}
