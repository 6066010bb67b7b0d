package io.regimevol.sampling;

import static io.regimevol.sampling.TradingCalendarTest.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.sampling.RealizedVolatility.Pricing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BadTicksTest {
    private static final long MINUTE = 60_000_000_000L;
    private static final long MONDAY = at("2024-01-07T21:00:00Z");
    private static final int BARS = 1440;
    private static final Grid GRID = Grid.every(Duration.ofMinutes(1));

    private final List<Long> named = new ArrayList<>();
    private final QuoteAlerts alerts = new QuoteAlerts() {
        @Override
        public void onBadTick(int instrument, long time, double price, double usualPrice) {
            named.add(time);
        }
    };

    /** A day of minute bars with moves of 0.02%. */
    private static NavigableMap<Long, Double> walk(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        NavigableMap<Long, Double> prices = new TreeMap<>();
        double price = 100;
        for (int bar = 0; bar < BARS; bar++) {
            price *= Math.exp(2e-4 * random.nextGaussian());
            prices.put(time(bar), price);
        }
        return prices;
    }

    private static long time(int bar) {
        return MONDAY + (bar + 1) * MINUTE;
    }

    private double[] returns(NavigableMap<Long, Double> prices, BadTicks policy) {
        named.clear();
        List<RealizedDay> days = new ArrayList<>();
        var sampler = new RealizedVolatility(GRID, Pricing.LAST_QUOTE, 0.5, policy, alerts, days::add);
        prices.forEach((time, price) -> sampler.accept(time, price, price));
        sampler.finish();
        return days.getFirst().returns();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.1, 0.5, 0.97, 1.02, 10, 1e9})
    void badTicksAreNamedAndDroppingThemEqualsDeletingThem(double factor) {
        for (int seed = 0; seed < 20; seed++) {
            NavigableMap<Long, Double> dirty = walk(seed);
            NavigableMap<Long, Double> deleted = walk(seed);
            List<Long> bad = new ArrayList<>();
            for (int bar = 100 + seed; bar < BARS - 9; bar += 97) {
                for (int run = 0; run <= bar % 3; run++) {
                    bad.add(time(bar + run));
                }
            }
            bad.add(time(BARS - 1));
            bad.forEach(time -> dirty.put(time, deleted.remove(time) * factor));
            double[] clean = returns(deleted, BadTicks.KEEP);
            assertThat(named).isEmpty();
            assertThat(returns(dirty, BadTicks.DROP)).isEqualTo(clean);
            assertThat(named).isEqualTo(bad);
            assertThat(Math.abs(returns(dirty, BadTicks.KEEP)[100 + seed])).isGreaterThan(1.5);
            assertThat(named).isEqualTo(bad);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 5})
    void aBadTickAmongTheFirstQuotesIsFound(int bar) {
        NavigableMap<Long, Double> prices = walk(1);
        double price = prices.remove(time(bar));
        double[] clean = returns(prices, BadTicks.KEEP);
        prices.put(time(bar), price / 10);
        assertThat(returns(prices, BadTicks.DROP)).isEqualTo(clean);
        assertThat(named).containsExactly(time(bar));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.5, 0.85, 1.03, 4})
    void aTrueJumpSurvivesInItsOwnInterval(double factor) {
        for (int from : new int[] {3, 700, BARS - 2}) {
            NavigableMap<Long, Double> prices = walk(from);
            prices.tailMap(time(from)).replaceAll((_, price) -> price * factor);
            double[] kept = returns(prices, BadTicks.KEEP);
            assertThat(returns(prices, BadTicks.DROP)).isEqualTo(kept);
            assertThat(named).isEmpty();
        }
    }

    @Test
    void aBadTickJustAfterATrueJumpIsToldFromIt() {
        NavigableMap<Long, Double> prices = walk(2);
        prices.tailMap(time(700)).replaceAll((_, price) -> price * 1.05);
        double price = prices.remove(time(701));
        double[] clean = returns(prices, BadTicks.KEEP);
        prices.put(time(701), price * 10);
        assertThat(returns(prices, BadTicks.DROP)).isEqualTo(clean);
        assertThat(named).containsExactly(time(701));
    }

    @Test
    void aCrashThatRecoversOverMinutesAndACoarsePriceAreNoBadTicks() {
        NavigableMap<Long, Double> prices = walk(3);
        for (int bar = 0; bar < 10; bar++) {
            prices.put(time(700 + bar), prices.get(time(700 + bar)) * (0.9 + 0.01 * bar));
        }
        returns(prices, BadTicks.DROP);
        assertThat(named).isEmpty();
        SplittableRandom random = new SplittableRandom(4);
        prices.replaceAll((_, _) -> random.nextInt(5) == 0 ? 0.11 : 0.10);
        returns(prices, BadTicks.DROP);
        assertThat(named).isEmpty();
    }

    @Test
    void theGridDropsThemAcrossRestartsAndWithAClock() {
        NavigableMap<Long, Double> prices = walk(5);
        prices.tailMap(time(60)).replaceAll((_, price) -> price * 1.5);
        prices.put(time(40), 1.0);
        for (boolean clocked : new boolean[] {false, true}) {
            List<Double> returns = new ArrayList<>();
            byte[] state = null;
            for (int bar = 0; bar < 80; bar++) {
                var sampler = new GridSampler(
                        GRID, 1, Duration.ofMinutes(15), BadTicks.DROP, alerts, (_, _, _, row) -> returns.add(row[0]));
                if (state != null) {
                    sampler.restore(state);
                }
                sampler.accept(0, time(bar), prices.get(time(bar)), prices.get(time(bar)));
                if (clocked) {
                    sampler.completeThrough(time(bar));
                }
                assertThat(sampler.badTicks(0)).isEqualTo(bar > 40 ? 1 : 0);
                state = sampler.state();
            }
            assertThat(returns.stream().filter(value -> Math.abs(value) > 0.01))
                    .singleElement()
                    .matches(value -> Math.abs(value - Math.log(1.5)) < 0.002);
        }
    }
}
