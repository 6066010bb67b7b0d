package io.regimevol.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regimevol.Filter;
import io.regimevol.UnivariateFilter;
import io.regimevol.msm.Msm;
import io.regimevol.testing.FreshJvm;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("studies")
class NativeMemoryTest {
    /** Its filter holds about 5 MB. */
    private static final Msm LARGE = Msm.of(16, 1.2, 0.6, 2, 0.9);

    private static final String LIMIT = "-XX:MaxDirectMemorySize=32m";

    static final class Dropping {
        public static void main(String[] args) {
            long most = 0;
            for (int i = 0; i < 60; i++) {
                var _ = LARGE.newFilter();
                most = Math.max(most, directBytes());
            }
            System.out.println("counted: " + (most > 16 << 20) + ", within the limit: " + (most <= 32 << 20));
            List<Filter> kept = new ArrayList<>();
            try {
                while (kept.size() < 60) {
                    kept.add(LARGE.newFilter());
                }
            } catch (OutOfMemoryError e) {
                System.out.println("kept " + kept.size() + ": " + e.getMessage());
            }
        }

        private static long directBytes() {
            return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                    .mapToLong(BufferPoolMXBean::getMemoryUsed)
                    .sum();
        }
    }

    static final class Closing {
        public static void main(String[] args) {
            for (int i = 0; i < 200; i++) {
                LARGE.newFilter().close();
            }
            Msm model = Msm.of(14, 1.2, 0.6, 2, 0.9);
            System.out.println(
                    "smoothed: " + model.smooth(model.simulate(400, 1)).smoothed("M_1").length);
        }
    }

    @Test
    void droppedFiltersCountAgainstTheLimitAndAreFreed() {
        assertThat(FreshJvm.run(List.of(LIMIT), Dropping.class))
                .contains("counted: true, within the limit: true")
                .containsPattern("kept [56]: no room .* -XX:MaxDirectMemorySize");
    }

    @Test
    void closedFiltersAreReusedWithoutACollection() {
        assertThat(FreshJvm.run(List.of(LIMIT, "-XX:+DisableExplicitGC"), Closing.class))
                .contains("smoothed: 400");
    }

    @Test
    void aClosedFilterCannotReachTheOneThatHasItsMemory() {
        Msm model = Msm.of(8, 1.4, 0.6, 3, 0.9);
        double[] returns = model.simulate(50, 1)[0];
        double expected = model.logLikelihood(returns);
        UnivariateFilter closed = model.newFilter();
        closed.update(5);
        closed.cumulativeVariance(10);
        closed.close();
        try (UnivariateFilter next = model.newFilter()) {
            for (double value : returns) {
                assertThatThrownBy(() -> closed.update(9)).hasMessage("the filter is closed");
                closed.close();
                next.update(value);
            }
            assertThat(next.logLikelihood()).isEqualTo(expected);
        }
    }

    @Test
    void norCanOneThatIsClosedInTheMiddleOfAnotherThreadsWork() throws Exception {
        Msm model = Msm.of(6, 1.4, 0.6, 3, 0.9);
        double[] returns = model.simulate(500, 1)[0];
        double[] longer = model.simulate(20_000, 2)[0];
        double expected = model.logLikelihood(returns);
        for (int round = 0; round < 20; round++) {
            UnivariateFilter busy = model.newFilter();
            CountDownLatch started = new CountDownLatch(1);
            FutureTask<Void> work = new FutureTask<>(() -> {
                while (true) {
                    busy.observeAll(longer);
                    started.countDown();
                }
            });
            Thread.ofPlatform().daemon().start(work);
            started.await();
            busy.close();
            assertThat(model.logLikelihood(returns)).isEqualTo(expected);
            assertThatThrownBy(work::get).hasCauseInstanceOf(IllegalStateException.class);
        }
    }
}
