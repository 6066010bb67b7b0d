package io.regimevol.live;

import static io.regimevol.live.Fixtures.MINUTES;
import static io.regimevol.live.Fixtures.PAIR;
import static io.regimevol.live.Fixtures.REFITTED;
import static io.regimevol.live.Fixtures.SINGLE;
import static io.regimevol.live.Fixtures.price;
import static io.regimevol.live.Fixtures.returns;
import static io.regimevol.live.Fixtures.time;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.msm.Msm;
import io.regimevol.risk.ExactRisk;
import io.regimevol.sampling.SeasonalProfile;
import io.regimevol.sampling.TradingCalendar;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuoteFilterTest {
    private static QuoteFilter fed(Model model, LiveSettings settings, int quotes) {
        QuoteFilter filter = new QuoteFilter(model, settings, _ -> {});
        for (int n = 0; n < quotes; n++) {
            filter.accept(0, time(n), price(n), price(n));
        }
        return filter;
    }

    @Test
    void theModelsPeriodAndTheProfileScaleTheStepAndTheForecasts() {
        // The quotes lie in the first half of the day, whose weight is 1.5.
        LiveSettings settings = MINUTES.withModelPeriod(Duration.ofMinutes(5))
                .withProfile(SeasonalProfile.of(TradingCalendar.standard(), 3, 1));
        try (QuoteFilter live = fed(SINGLE, settings, 52);
                Filter batch = SINGLE.newFilter()) {
            for (double value : returns(1, 50)) {
                batch.observeOver(1.5 / 5, new double[] {value});
            }
            Snapshot snapshot = live.snapshot();
            Forecast forecast = batch.forecast();
            assertThat(snapshot.logLikelihood()).isCloseTo(batch.logLikelihood(), withinPercentage(1e-10));
            assertThat(snapshot.cumulativeVariance(0, 10))
                    .isCloseTo(1.5 * forecast.cumulativeVariance(10), withinPercentage(1e-10));
            assertThat(snapshot.valueAtRisk(0))
                    .isCloseTo(Math.sqrt(1.5) * forecast.valueAtRisk(0.99), withinPercentage(1e-8));
            assertThat(snapshot.expectedShortfall(0))
                    .isCloseTo(Math.sqrt(1.5) * forecast.expectedShortfall(0.99), withinPercentage(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 8})
    void aSummarisedModelsSnapshotsAreItsFiltersThroughASwapAndARestore(int horizons) {
        // Seven horizons are the most that a summary holds.
        LiveSettings settings = MINUTES.withHorizons(
                        IntStream.rangeClosed(1, horizons).toArray())
                .withRiskHorizons(2)
                .withProfile(SeasonalProfile.of(TradingCalendar.standard(), 3, 1));
        Model refitted = Msm.of(8, 1.3, 0.02, 4, 0.5);
        try (QuoteFilter first = fed(Msm.of(8, 1.5, 0.012, 3, 0.3), settings, 12);
                QuoteFilter live = new QuoteFilter(refitted, settings, _ -> {});
                Filter batch = refitted.newFilter()) {
            first.swap(new Forecaster(refitted, settings), 0).close();
            first.accept(0, time(12), price(12), price(12));
            live.restore(first.state());
            assertThat(live.snapshot().valueAtRisk(0))
                    .isEqualTo(first.snapshot().valueAtRisk(0));
            Arrays.stream(returns(1, 11)).forEach(value -> batch.observeOver(1.5, new double[] {value}));
            for (int n = 13; n < 20; n++) {
                live.accept(0, time(n), price(n), price(n));
                batch.observeOver(1.5, returns(n - 1, n - 1));
                Snapshot snapshot = live.snapshot();
                Forecast forecast = batch.forecast();
                double[] state = new double[8];
                batch.filteredState(state);
                assertThat(IntStream.range(0, 8).mapToDouble(snapshot::state).toArray())
                        .containsExactly(state, within(1e-12));
                assertThat(new double[] {
                            snapshot.logLikelihood(),
                            snapshot.cumulativeVariance(0, 1),
                            snapshot.cumulativeVariance(0, horizons),
                            snapshot.valueAtRisk(0),
                            snapshot.valueAtRisk(0, 2)
                        })
                        .containsExactly(
                                new double[] {
                                    batch.logLikelihood(),
                                    1.5 * forecast.cumulativeVariance(1),
                                    1.5 * forecast.cumulativeVariance(horizons),
                                    Math.sqrt(1.5) * forecast.valueAtRisk(0.99),
                                    Math.sqrt(1.5)
                                            * ExactRisk.following(forecast, 2).valueAtRisk(0.99)
                                },
                                within(1e-11));
            }
        }
    }

    @Test
    void everyDamagedOrForeignStateIsRefusedAndChangesNothing() {
        try (QuoteFilter source = fed(SINGLE, MINUTES, 8);
                QuoteFilter target = fed(SINGLE, MINUTES, 5);
                QuoteFilter refitted = fed(REFITTED, MINUTES, 8);
                QuoteFilter pair = fed(PAIR, MINUTES, 8);
                QuoteFilter fractions = fed(SINGLE, MINUTES.withReturnScale(1), 8);
                QuoteFilter seconds = fed(SINGLE, LiveSettings.every(Duration.ofSeconds(1)), 8)) {
            byte[] before = target.state();
            byte[] state = source.state();
            for (int i = 0; i < state.length; i += 7) {
                byte[] cut = Arrays.copyOf(state, i);
                byte[] flipped = state.clone();
                flipped[i] ^= 16;
                assertThatThrownBy(() -> target.restore(cut)).hasMessageContaining("truncated");
                assertThatThrownBy(() -> target.restore(flipped)).isInstanceOf(BadInputException.class);
            }
            assertThatThrownBy(() -> target.restore(refitted.state())).hasMessageContaining("another model");
            assertThatThrownBy(() -> target.restore(pair.state())).hasMessageContaining("another model");
            assertThatThrownBy(() -> target.restore(fractions.state())).hasMessageContaining("return scale");
            assertThatThrownBy(() -> target.restore(seconds.state())).hasMessageContaining("interval");
            assertThat(target.state()).isEqualTo(before);
            target.restore(state);
            assertThat(target.snapshot().words).isEqualTo(source.snapshot().words);
        }
    }

    @Test
    void aSwapCatchesUpOnWhatCameWhileItWasWarmed() {
        for (int history : new int[] {100, 10}) {
            try (QuoteFilter live = fed(SINGLE, MINUTES.withHistory(history), 32)) {
                Forecaster next = new Forecaster(REFITTED, MINUTES);
                RecentObservations copy = live.history().copy();
                copy.replay(next.filter, 0);
                for (int n = 32; n < 52; n++) {
                    live.accept(0, time(n), price(n), price(n));
                }
                live.swap(next, copy.added()).close();
                assertThat(live.snapshot().logLikelihood())
                        .isEqualTo(REFITTED.logLikelihood(returns(Math.max(1, 51 - history), 50)));
            }
        }
    }
}
