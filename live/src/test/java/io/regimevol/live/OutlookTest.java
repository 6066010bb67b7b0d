package io.regimevol.live;

import static io.regimevol.live.Fixtures.MINUTE;
import static io.regimevol.live.Fixtures.MINUTES;
import static io.regimevol.live.Fixtures.REFITTED;
import static io.regimevol.live.Fixtures.SINGLE;
import static io.regimevol.live.Fixtures.START;
import static io.regimevol.live.Fixtures.returns;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.garch.Garch;
import io.regimevol.pricing.Payoff;
import io.regimevol.pricing.PriceLaw;
import io.regimevol.pricing.Units;
import io.regimevol.risk.ExactRisk;
import io.regimevol.sampling.Grid;
import io.regimevol.sampling.SeasonalProfile;
import io.regimevol.sampling.TradingCalendar;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutlookTest {
    /** The fixtures start on a Sunday, so this market never closes. */
    private static final LiveSettings ALWAYS = LiveSettings.on(
            Grid.every(Duration.ofMinutes(1), TradingCalendar.standard().withWeekend(Set.of())));

    private static Instant minute(long n) {
        return Instant.EPOCH.plusNanos(START + n * MINUTE);
    }

    private static double call(PriceLaw law) {
        return law.smile(1.1, 0.04, 0.02).value(Payoff.CALL, 1.1005).price();
    }

    private static void assertMatches(Snapshot snapshot, Model model, int intervals, int left) {
        try (Filter batch = model.newFilter()) {
            batch.observeAll(returns(1, intervals));
            ExactRisk risk = ExactRisk.of(batch.forecast(), 10);
            assertThat(snapshot.valueAtRisk(0, 10)).isCloseTo(risk.valueAtRisk(0.99), withinPercentage(1e-7));
            assertThat(snapshot.expectedShortfall(0, 10))
                    .isCloseTo(risk.expectedShortfall(0.99), withinPercentage(1e-7));
            PriceLaw exact = PriceLaw.exact(batch.forecast(), left, Units.percent(365 * 1440));
            assertThat(call(snapshot.priceLaw(0, 1))).isCloseTo(call(exact), within(1e-11));
        }
    }

    @Test
    void aReaderOfTheFilePricesOnExpiriesThatShorten(@TempDir Path folder) {
        LiveSettings settings = ALWAYS.withRiskHorizons(5, 10).withExpiries(minute(0), minute(40), minute(80));
        Path file = folder.resolve("board");
        try (LiveEngine engine =
                Fixtures.cold().add("A", SINGLE, settings).snapshotFile(file).start()) {
            SnapshotReader reader = SnapshotBoard.open(file).reader("A");
            assertThat(reader.read().expiries()).containsExactly(minute(40), minute(80));
            assertThat(reader.read().riskHorizons()).containsExactly(5, 10);
            assertThat(call(reader.read().priceLaw(0, 0))).isNaN();

            Fixtures.feed(engine, "A", 0, 31);
            engine.flush();
            assertMatches(reader.read(), SINGLE, 30, 50);
            assertThat(call(reader.read().priceLaw(0, 0)))
                    .isBetween(0.0, call(reader.read().priceLaw(0, 1)));

            Fixtures.feed(engine, "A", 32, 51);
            engine.swap("A", REFITTED);
            assertMatches(reader.read(), REFITTED, 50, 30);
            assertThat(call(reader.read().priceLaw(0, 0))).isNaN();
            assertThatThrownBy(() -> reader.read().valueAtRisk(0, 7)).hasMessageContaining("[5, 10]");
        }
    }

    @Test
    void aModelWithoutAnExactLawIsRefused() {
        Model garch = Garch.of(0, 0.01, 0.05, 0.9);
        for (LiveSettings settings :
                List.of(MINUTES.withRiskHorizons(10), MINUTES.withExpiries(minute(0), minute(9)))) {
            assertThatThrownBy(() -> new QuoteFilter(garch, settings, _ -> {})).hasMessageContaining("no exact law");
        }
        assertThatThrownBy(() -> MINUTES.withExpiries(minute(9), minute(0))).hasMessageContaining("after");
    }

    /** A board in memory leaves the search to its readers, and a file holds the result. */
    @Test
    void theNextPeriodsRiskIsTheFiltersOnEitherBoard(@TempDir Path folder) {
        // The quotes lie in the first half of the day, whose weight is 1.5.
        LiveSettings settings = MINUTES.withProfile(SeasonalProfile.of(TradingCalendar.standard(), 3, 1));
        for (Model model : List.of(SINGLE, Garch.of(0.002, 1e-5, 0.05, 0.9))) {
            Path file = folder.resolve(model.spec().name());
            try (LiveEngine inMemory = Fixtures.cold().add("A", model, settings).start();
                    LiveEngine inFile = Fixtures.cold()
                            .add("A", model, settings)
                            .snapshotFile(file)
                            .start()) {
                SnapshotReader first = inMemory.board().reader("A");
                SnapshotReader second = SnapshotBoard.open(file).reader("A");
                for (int last = 9; last < 40; last += 10) {
                    for (LiveEngine engine : List.of(inMemory, inFile)) {
                        Fixtures.feed(engine, "A", last - 9L, last);
                        engine.flush();
                    }
                    assertThat(first.read().expectedShortfall(0))
                            .isCloseTo(second.read().expectedShortfall(0), withinPercentage(1e-8));
                    assertThat(first.read().valueAtRisk(0))
                            .isCloseTo(second.read().valueAtRisk(0), withinPercentage(1e-8));
                    assertThat(first.read().valueAtRisk(0))
                            .isCloseTo(seasonalRisk(model, last - 1), withinPercentage(1e-8));
                }
            }
        }
    }

    private static double seasonalRisk(Model model, int intervals) {
        try (Filter batch = model.newFilter()) {
            for (double value : returns(1, intervals)) {
                batch.observeOver(1.5, new double[] {value});
            }
            double mean = batch.forecast().mean();
            return Math.sqrt(1.5) * (batch.forecast().valueAtRisk(0.99) + mean) - 1.5 * mean;
        }
    }
}
