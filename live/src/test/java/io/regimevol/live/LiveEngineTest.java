package io.regimevol.live;

import static io.regimevol.live.Fixtures.MINUTE;
import static io.regimevol.live.Fixtures.MINUTES;
import static io.regimevol.live.Fixtures.PAIR;
import static io.regimevol.live.Fixtures.REFITTED;
import static io.regimevol.live.Fixtures.SINGLE;
import static io.regimevol.live.Fixtures.START;
import static io.regimevol.live.Fixtures.feed;
import static io.regimevol.live.Fixtures.offer;
import static io.regimevol.live.Fixtures.price;
import static io.regimevol.live.Fixtures.returns;
import static io.regimevol.live.Fixtures.time;
import static io.regimevol.sampling.QuoteVerdict.ACCEPTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.sampling.QuoteVerdict;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LiveEngineTest {
    @Test
    void noTickIsLostAmongFeedsSwapsAndAFullRing() throws Exception {
        int quotes = 5000;
        List<String> names = List.of("A", "B", "C", "D");
        LiveEngine.Builder builder = LiveEngine.builder().capacity(256);
        names.forEach(name -> builder.add(name, SINGLE, MINUTES.withHistory(quotes)));
        try (LiveEngine engine = builder.start();
                ExecutorService feeds = Executors.newCachedThreadPool()) {
            List<Future<?>> running = new ArrayList<>();
            names.forEach(name -> running.add(feeds.submit(() -> feed(engine, name, 0, quotes - 1))));
            do {
                engine.swap("A", SINGLE);
                engine.swap("A", REFITTED);
            } while (!running.getFirst().isDone());
            for (Future<?> feed : running) {
                feed.get();
            }
            engine.flush();
            for (String name : names) {
                SnapshotReader reader = engine.board().reader(name);
                Model model = name.equals("A") ? REFITTED : SINGLE;
                assertThat(reader.count(ACCEPTED)).isEqualTo(quotes);
                assertThat(reader.read().logLikelihood()).isEqualTo(model.logLikelihood(returns(1, quotes - 2)));
            }
        }
    }

    @Test
    void aSnapshotIsNeverTorn() throws Exception {
        // It is large, so that the reader is mostly in the middle of a copy, even where the threads share one core.
        Snapshot written = new Snapshot(1, new int[] {1}, 0.99, Collections.nCopies(4000, "state"));
        Arrays.fill(written.words, 0);
        SnapshotBoard board = SnapshotBoard.of(Map.of("A", written));
        AtomicBoolean done = new AtomicBoolean();
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            Future<?> writer = threads.submit(() -> {
                Slot slot = board.slot("A");
                for (long version = 1; !done.get(); version++) {
                    Arrays.fill(written.words, version);
                    slot.publish(written);
                    if (version % 4 == 0) {
                        LockSupport.parkNanos(1000);
                    }
                }
            });
            try {
                Slot slot = board.slot("A");
                Snapshot seen = written.blankCopy();
                long[] words = seen.words;
                long last = 0;
                for (int changes = 0; changes < 2000; ) {
                    long version = slot.read(seen, -1);
                    // The board's own first copy was version 1.
                    if (words[0] != version - 1 || words[2000] != words[0] || words[words.length - 1] != words[0]) {
                        throw new AssertionError("torn at version " + version);
                    }
                    changes += words[0] > last ? 1 : 0;
                    last = words[0];
                }
            } finally {
                done.set(true);
            }
            writer.get();
        }
    }

    @Test
    void aFullRingIsAReturnValue() {
        CompletableFuture<Void> gate = new CompletableFuture<>();
        try (LiveEngine engine = LiveEngine.builder()
                .add("A", SINGLE, MINUTES)
                .capacity(8)
                .threadFactory(work -> new Thread(() -> {
                    gate.join();
                    work.run();
                }))
                .start()) {
            long taken = IntStream.range(0, 20)
                    .filter(n -> engine.offer(0, time(n), 1, 1))
                    .count();
            gate.complete(null);
            engine.flush();
            assertThat(engine.board().reader("A").count(ACCEPTED))
                    .isEqualTo(taken)
                    .isEqualTo(8);
        }
    }

    @Test
    void whatWasTakenBeforeClosingIsFiltered() throws InterruptedException {
        for (int round = 0; round < 20; round++) {
            LiveEngine engine = LiveEngine.builder().add("A", SINGLE, MINUTES).start();
            AtomicLong taken = new AtomicLong();
            Thread feed = Thread.ofPlatform()
                    .start(() -> assertThatThrownBy(() -> {
                                while (true) {
                                    taken.addAndGet(engine.offer(0, taken.get(), 1, 1) ? 1 : 0);
                                }
                            })
                            .hasMessageContaining("closed"));
            while (taken.get() == 0) {
                LockSupport.parkNanos(10_000);
            }
            engine.close();
            feed.join();
            assertThat(engine.board().reader("A").count(ACCEPTED)).isEqualTo(taken.get());
            assertThat(engine.board().isRunning()).isFalse();
            assertThatThrownBy(engine::flush).isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void badQuotesAreCountedAndTheClockCompletesAnInterval() {
        try (LiveEngine engine = LiveEngine.builder().add("A", SINGLE, MINUTES).start()) {
            SnapshotReader reader = engine.board().reader("A");
            feed(engine, "A", 0, 10);
            offer(engine, 0, time(11), 2, 1);
            offer(engine, 0, time(11), Double.NaN, 1);
            engine.flush();
            assertThat(reader.read().sequence()).isEqualTo(9);
            assertThat(engine.offerClock(START + 500 * MINUTE)).isTrue();
            offer(engine, 0, time(10) + 1, 5, 5);
            engine.flush();
            assertThat(reader.read().time()).isEqualTo(START + 10 * MINUTE);
            assertThat(reader.read().logLikelihood()).isEqualTo(SINGLE.logLikelihood(returns(1, 10)));
            assertThat(Arrays.stream(QuoteVerdict.values()).map(reader::count))
                    .containsExactly(11L, 1L, 0L, 1L, 0L, 1L, 0L);
            assertThatThrownBy(() -> engine.offer(1, 0, 1, 1)).isInstanceOf(BadInputException.class);
            assertThatThrownBy(() -> engine.swap("A", PAIR)).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void aFailingModelStopsNoOtherAndASwapRevivesIt() {
        try (LiveEngine engine = LiveEngine.builder()
                .add("A", SINGLE, MINUTES)
                .add("broken", List.of("A"), failingAfter(5), MINUTES)
                .start()) {
            feed(engine, "A", 0, 21);
            assertThat(engine.failure("broken").orElseThrow()).hasMessage("broken");
            assertThat(engine.failure("A")).isEmpty();
            SnapshotReader broken = engine.board().reader("broken");
            assertThat(broken.read().hasFailed()).isTrue();
            assertThat(broken.read().cumulativeVariance(0, 1)).isNaN();
            engine.swap("broken", SINGLE);
            assertThat(broken.read().hasFailed()).isFalse();
            assertThat(broken.read().swaps()).isEqualTo(1);
            assertThat(broken.read().logLikelihood())
                    .isEqualTo(engine.board().reader("A").read().logLikelihood())
                    .isEqualTo(SINGLE.logLikelihood(returns(1, 20)));
        }
    }

    @Test
    void feedingFilteringAndReadingAllocateNothing() {
        AtomicLong agent = new AtomicLong();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (LiveEngine engine = LiveEngine.builder()
                .add("A", SINGLE, MINUTES)
                .add("pair", List.of("A", "B"), PAIR, MINUTES)
                .threadFactory(work -> {
                    Thread thread = new Thread(work);
                    agent.set(thread.threadId());
                    return thread;
                })
                .start()) {
            SnapshotReader reader = engine.board().reader("pair");
            long bytes = -1;
            // Vectors are objects until their loops are compiled, so rounds repeat until one is clean.
            for (long n = 0; bytes != 0 && n < 3_000_000; ) {
                long before = threads.getThreadAllocatedBytes(agent.get()) + threads.getCurrentThreadAllocatedBytes();
                for (long end = n + 5000; n < end; n++) {
                    offer(engine, 0, time(n), price(n), price(n));
                    offer(engine, 1, time(n), price(n + 7), price(n + 7));
                }
                while (reader.read().sequence() < n - 2) {
                    LockSupport.parkNanos(10_000);
                }
                bytes = threads.getThreadAllocatedBytes(agent.get())
                        + threads.getCurrentThreadAllocatedBytes()
                        - before;
            }
            assertThat(bytes).isZero();
        }
    }

    private static Model failingAfter(int observations) {
        ClassLoader loader = Model.class.getClassLoader();
        Filter real = SINGLE.newFilter();
        Object filter = Proxy.newProxyInstance(loader, new Class<?>[] {Filter.class}, (_, method, args) -> {
            if (method.getName().equals("observeOver") && real.observations() == observations) {
                throw new ArithmeticException("broken");
            }
            return method.invoke(real, args);
        });
        return (Model) Proxy.newProxyInstance(
                loader,
                new Class<?>[] {Model.class},
                (_, method, args) -> method.getName().equals("newFilter") ? filter : method.invoke(SINGLE, args));
    }
}
