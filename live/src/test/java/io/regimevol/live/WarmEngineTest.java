package io.regimevol.live;

import static io.regimevol.live.Fixtures.MINUTE;
import static io.regimevol.live.Fixtures.MINUTES;
import static io.regimevol.live.Fixtures.PAIR;
import static io.regimevol.live.Fixtures.REFITTED;
import static io.regimevol.live.Fixtures.SINGLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.msm.Msm;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WarmEngineTest {
    /** Prints what the first quotes of a new JVM allocate, and then the first after a swap. There is no second try. */
    static final class FirstQuotes {
        private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        private static final int QUOTES = 1000;
        private static final AtomicLong AGENT = new AtomicLong();

        public static void main(String[] args) {
            Instant start = Instant.EPOCH.plusNanos(Fixtures.START);
            LiveEngine.Builder builder = LiveEngine.builder()
                    .add("A", SINGLE, MINUTES)
                    .add("ranged", List.of("A"), ranged(), MINUTES)
                    .add("regressed", List.of("A"), ObservedColumnsTest.REGRESSED, MINUTES)
                    .add(
                            "pair",
                            List.of("A", "B"),
                            PAIR,
                            MINUTES.withRiskHorizons(10).withExpiries(start, start.plusSeconds(108_000)))
                    .snapshotFile(Path.of(args[0]))
                    .threadFactory(work -> {
                        Thread thread = new Thread(work);
                        AGENT.set(thread.threadId());
                        return thread;
                    });
            try (LiveEngine engine = builder.start()) {
                // A thread's own start allocates.
                engine.flush();
                System.out.println(engine.isWarm() + " " + allocated(engine, 0));
                engine.swap("A", REFITTED);
                System.out.println(engine.isWarm() + " " + allocated(engine, QUOTES));
            }
        }

        private static Model ranged() {
            Spec<?> spec = Msm.spec(2).withOption("observe", "range");
            return spec.model(Map.of(
                    "m0", 1.5, "sigma", 0.012, "b", 3.0, "gamma", 0.3, "measure_scale", 0.8, "measure_shape", 3.0));
        }

        /** It calls no helper of the tests in its loop, as the JVM allocates a class's strings when it compiles one. */
        private static long allocated(LiveEngine engine, int from) {
            SnapshotReader reader = engine.board().reader("pair");
            long[] times =
                    LongStream.range(from, from + QUOTES).map(Fixtures::time).toArray();
            double[] prices =
                    LongStream.range(0, QUOTES + 7).mapToDouble(Fixtures::price).toArray();
            LockSupport.parkNanos(reader.read().sequence());
            long before = THREADS.getThreadAllocatedBytes(AGENT.get()) + THREADS.getCurrentThreadAllocatedBytes();
            for (int n = 0; n < QUOTES; n++) {
                engine.offerRegressor(0, n % 2, times[n], prices[n]);
                engine.offer(0, times[n], prices[n], prices[n]);
                engine.offer(1, times[n], prices[n + 7], prices[n + 7]);
                if (n % 100 == 50) {
                    engine.offer(0, times[n] + 1440 * MINUTE, prices[n], prices[n]);
                    engine.offerClock(times[n] + 1);
                }
            }
            while (reader.read().sequence() < from + QUOTES - 2) {
                LockSupport.parkNanos(10_000);
            }
            return THREADS.getThreadAllocatedBytes(AGENT.get()) + THREADS.getCurrentThreadAllocatedBytes() - before;
        }
    }

    @Test
    @Tag("studies")
    void aNewJvmAllocatesNothingFromTheFirstQuote(@TempDir Path folder) throws IOException {
        Process child = Fixtures.java(
                FirstQuotes.class,
                folder.resolve("board"),
                Fixtures.AGRONA_FLAG,
                "--add-modules=jdk.incubator.vector",
                "-XX:TieredStopAtLevel=4");
        try {
            assertThat(child.inputReader(UTF_8).lines()).containsExactly("true 0", "true 0");
        } finally {
            child.destroyForcibly();
        }
    }

    @Test
    void anEngineThatWasNotWarmedSaysSo() {
        try (LiveEngine engine = Fixtures.cold().add("A", SINGLE, MINUTES).start()) {
            assertThat(engine.isWarm()).isFalse();
        }
    }
}
