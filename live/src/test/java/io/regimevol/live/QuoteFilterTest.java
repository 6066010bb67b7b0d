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
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.sampling.SeasonalProfile;
import io.regimevol.sampling.TradingCalendar;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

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
