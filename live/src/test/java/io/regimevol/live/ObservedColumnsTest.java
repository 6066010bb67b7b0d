package io.regimevol.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.regimevol.BadInputException;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.sampling.Grid;
import io.regimevol.sampling.GridSampler;
import io.regimevol.sampling.QuoteAlerts;
import io.regimevol.sampling.SamplingPlan;
import io.regimevol.store.ModelFile;
import io.regimevol.store.Models;
import io.regimevol.store.SavedModel;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Quote {@code n} lies in minute {@code n}, so a five-minute interval has five squared returns. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ObservedColumnsTest {
    private static final LiveSettings FIVE_MINUTES =
            LiveSettings.of(SamplingPlan.on(Grid.every(Duration.ofMinutes(5))));
    private static final Model REALIZED = armax(0.9);
    static final Model REGRESSED = ModelFile.read(Path.of("../api/src/test/resources/models/garch-regressors.json"));

    private static Model armax(double beta) {
        return Models.spec("armax", Map.of("variant", "logs", "q", "1"))
                .model(Map.of("mu", -6.0, "lambda", 0.4, "beta", beta, "alpha", 0.04, "theta1", -0.5));
    }

    private static void feed(LiveEngine engine, int from, int to) {
        for (int n = from; n <= to; n++) {
            engine.offerRegressor(0, 0, Fixtures.time(n), n % 7);
            engine.offerRegressor(0, 1, Fixtures.time(n), n % 3);
            Fixtures.feed(engine, "A", n, n);
        }
        engine.flush();
    }

    private static LiveEngine.Builder both() {
        return Fixtures.cold().add("A", REALIZED, FIVE_MINUTES).add("regressed", List.of("A"), REGRESSED, FIVE_MINUTES);
    }

    @Test
    void theEngineEqualsTheBatchThroughARestartAndASwap(@TempDir Path folder) {
        double[][] columns = new double[4][40];
        for (int t = 0; t < 40; t++) {
            double[] minutes = Fixtures.returns(5 * t + 1, 5 * t + 5);
            columns[0][t] = Arrays.stream(minutes).map(r -> r * r).sum();
            columns[1][t] = Arrays.stream(minutes).sum();
            columns[2][t] = (5 * t + 5) % 7;
            columns[3][t] = (5 * t + 5) % 3;
        }
        Path state = folder.resolve("state");
        try (LiveEngine engine = both().start()) {
            feed(engine, 0, 102);
            engine.save(state);
        }
        try (LiveEngine engine = both().restoreFrom(state).start()) {
            feed(engine, 103, 201);
            SnapshotReader reader = engine.board().reader("A");
            assertThat(reader.read().logLikelihood())
                    .isCloseTo(REALIZED.logLikelihood(columns[0], columns[1]), within(1e-7));
            assertThat(engine.board().reader("regressed").read().logLikelihood())
                    .isCloseTo(REGRESSED.logLikelihood(columns[1], columns[2], columns[3]), within(1e-7));
            engine.swap("A", armax(0.7));
            assertThat(reader.read().logLikelihood())
                    .isCloseTo(armax(0.7).logLikelihood(columns[0], columns[1]), within(1e-7));
            assertThatThrownBy(() -> engine.swap("regressed", REALIZED)).isInstanceOf(BadInputException.class);
            assertThatThrownBy(() -> engine.offerRegressor(0, 2, 0, 1)).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void measuringAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        GridSampler sampler = new GridSampler(
                FIVE_MINUTES.plan,
                List.of(
                        Spec.Observed.REALIZED_VARIANCE,
                        Spec.Observed.RANGE,
                        Spec.Observed.RETURN,
                        Spec.Observed.REGRESSOR),
                QuoteAlerts.NONE,
                (_, _, _, _) -> {});
        long before = 0;
        // The JVM allocates each class's strings once, when it first compiles one of its methods.
        for (int n = 0; n < 400_000; n++) {
            before = n == 300_000 ? threads.getCurrentThreadAllocatedBytes() : before;
            sampler.setRegressor(0, Fixtures.time(n), n);
            sampler.acceptBar(0, Fixtures.time(n), 1.1, 0.9, Fixtures.price(n));
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isZero();
    }

    @Test
    void aFileBringsItsSettingsAndCannotBeSwappedIntoOthers() {
        SavedModel saved = ModelFile.readSaved(Path.of("../api/src/test/resources/models-format-2/minute.json"));
        assertThat(LiveSettings.of(saved).identity())
                .contains("PT5M", "return scale 1.0")
                .doesNotContain("none");
        try (LiveEngine engine = Fixtures.cold()
                .add("A", saved.model(), LiveSettings.of(saved))
                .add("B", saved.model(), Fixtures.MINUTES)
                .start()) {
            engine.swapSaved("A", saved);
            assertThatThrownBy(() -> engine.swapSaved("B", saved)).hasMessageContaining("fitted to returns over 5m");
        }
    }
}
