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

import io.regimevol.BadInputException;
import io.regimevol.Model;
import io.regimevol.sampling.BadTicks;
import io.regimevol.sampling.QuoteVerdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LiveEngineTest {
    @Test
    void noTickIsLostAmongFeedsSwapsAndAFullRing() throws Exception {
        int quotes = 5000;
        List<String> names = List.of("A", "B", "C", "D");
        LiveEngine.Builder builder = Fixtures.cold().capacity(256);
        names.forEach(name -> builder.add(name, SINGLE, MINUTES.withHistory(quotes)));
        try (LiveEngine engine = builder.start();
                ExecutorService feeds = Executors.newCachedThreadPool()) {
            List<Future<?>> running = new ArrayList<>();
            // Each swap lets every feed send a hundred more, so the swaps cannot all come after the last quote.
            Semaphore batches = new Semaphore(0, true);
            names.forEach(name -> running.add(feeds.submit(() -> {
                for (int from = 0; from < quotes; from += 100) {
                    batches.acquireUninterruptibly();
                    feed(engine, name, from, from + 99L);
                }
            })));
            for (int swaps = 1; swaps <= quotes / 100; swaps++) {
                batches.release(names.size());
                engine.swap("A", swaps % 2 == 0 ? REFITTED : SINGLE);
            }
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
        Snapshot written = new Snapshot(1, new int[] {1}, 0.99, Collections.nCopies(4000, "state"), Outlook.NONE);
        Arrays.fill(written.words, 0);
        SnapshotBoard board = SnapshotBoard.of(Map.of("A", written), 1, null);
        AtomicBoolean done = new AtomicBoolean();
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            Future<?> writer = threads.submit(() -> {
                SnapshotSlot slot = board.slot("A");
                for (long version = 1; !done.get(); version++) {
                    Arrays.fill(written.words, (double) version);
                    slot.publish(written);
                    if (version % 4 == 0) {
                        LockSupport.parkNanos(1000);
                    }
                }
            });
            try {
                SnapshotSlot slot = board.slot("A");
                Snapshot seen = written.blankCopy();
                double[] words = seen.words;
                long last = 0;
                for (int changes = 0; changes < 2000; ) {
                    long version = slot.read(seen, -1);
                    // The board's own first copy was version 1.
                    if (words[0] != version - 1 || words[2000] != words[0] || words[words.length - 1] != words[0]) {
                        throw new AssertionError("torn at version " + version);
                    }
                    changes += words[0] > last ? 1 : 0;
                    last = (long) words[0];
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
        try (LiveEngine engine = Fixtures.cold()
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
    void whatWasTakenBeforeClosingIsFiltered() {
        for (int round = 0; round < 20; round++) {
            LiveEngine engine = Fixtures.cold().add("A", SINGLE, MINUTES).start();
            AtomicLong taken = new AtomicLong();
            FutureTask<Void> feed = new FutureTask<>(() -> {
                while (true) {
                    taken.addAndGet(engine.offer(0, taken.get(), 1, 1) ? 1 : 0);
                }
            });
            Thread.ofPlatform().daemon().start(feed);
            Fixtures.await(() -> taken.get() > 0);
            engine.close();
            assertThatThrownBy(feed::get)
                    .cause()
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("closed");
            assertThat(engine.board().reader("A").count(ACCEPTED)).isEqualTo(taken.get());
            assertThat(engine.board().isRunning()).isFalse();
            assertThatThrownBy(engine::flush).isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void badQuotesAreCountedAndTheClockCompletesAnInterval() {
        try (LiveEngine engine = Fixtures.cold().add("A", SINGLE, MINUTES).start()) {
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
        try (LiveEngine engine = Fixtures.cold()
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
    void theClockCompletesEveryEndedIntervalAndShowsThroughAClosure() {
        try (LiveEngine engine = Fixtures.cold().add("A", SINGLE, MINUTES).start()) {
            SnapshotReader reader = engine.board().reader("A");
            feed(engine, "A", 0, 10);
            engine.offerClock(START + 17 * MINUTE + 5);
            engine.flush();
            assertThat(reader.read().time()).isEqualTo(START + 17 * MINUTE);
            assertThat(reader.read().logLikelihood())
                    .isEqualTo(SINGLE.logLikelihood(Arrays.copyOf(returns(1, 10), 17)));
            engine.offerClock(START + 900 * MINUTE);
            engine.flush();
            assertThat(reader.read().time()).isEqualTo(START + 17 * MINUTE);
            assertThat(reader.read().clock()).isEqualTo(START + 900 * MINUTE);
        }
    }

    @Test
    void refusedQuotesAndBadTicksShowInTheSnapshot() {
        try (LiveEngine engine = Fixtures.cold()
                .add("A", SINGLE, MINUTES)
                .add("clean", List.of("A"), SINGLE, MINUTES.withBadTicks(BadTicks.DROP))
                .start()) {
            SnapshotReader reader = engine.board().reader("A");
            feed(engine, "A", 0, 30);
            feed(engine, "A", 10, 14);
            offer(engine, 0, time(31), 2, 1);
            engine.flush();
            assertThat(reader.read().refusedQuotes(0)).isEqualTo(6);
            offer(engine, 0, time(30) + 1, 10, 10);
            feed(engine, "A", 31, 41);
            engine.flush();
            Snapshot clean = engine.board().reader("clean").read();
            assertThat(reader.read().refusedQuotes(0)).isZero();
            assertThat(reader.read().badTicks(0)).isEqualTo(clean.badTicks(0)).isEqualTo(1);
            assertThat(clean.logLikelihood())
                    .isEqualTo(SINGLE.logLikelihood(returns(1, 40)))
                    .isGreaterThan(reader.read().logLikelihood() + 1000);
        }
    }

    @Test
    @Tag("studies")
    void anyNumberOfAgentsGivesTheSameSnapshotsAndState(@TempDir Path folder) throws IOException {
        List<List<long[]>> boards = new ArrayList<>();
        for (int agents : new int[] {1, 2, 3, 50}) {
            Set<Thread> threads = ConcurrentHashMap.newKeySet();
            LiveEngine.Builder builder = Fixtures.cold().agents(agents).capacity(16);
            for (int i = 0; i < 9; i++) {
                builder.add("I" + i, Fixtures.hooked("observeOver", _ -> threads.add(Thread.currentThread())), MINUTES);
            }
            builder.add("pair", List.of("I7", "I2"), PAIR, MINUTES).add("cross", List.of("I2", "I9"), PAIR, MINUTES);
            try (LiveEngine engine = builder.start()) {
                for (int n = 0; n < 200; n++) {
                    for (int i = 0; i < 10; i++) {
                        offer(engine, engine.instrument("I" + i), time(n), price(n + i), price(n + i));
                    }
                    long now = time(n) + 1;
                    Fixtures.await(() -> engine.offerClock(now));
                    if (n == 100) {
                        engine.swap("I4", REFITTED);
                    }
                }
                engine.save(folder.resolve("state-" + agents));
                assertThat(engine.board().reader("I0").read().logLikelihood())
                        .isEqualTo(SINGLE.logLikelihood(returns(1, 199)));
                boards.add(engine.board().names().stream()
                        .map(name -> Arrays.stream(engine.board().reader(name).read().words)
                                .mapToLong(Double::doubleToRawLongBits)
                                .toArray())
                        .toList());
            }
            // The pairs tie I2, I7 and I9 together, which leaves eight groups.
            assertThat(threads).hasSize(Math.min(agents, 8));
            assertThat(boards.getLast()).containsExactlyElementsOf(boards.getFirst());
            assertThat(folder.resolve("state-" + agents)).hasSameBinaryContentAs(folder.resolve("state-1"));
        }
        assertThatThrownBy(() -> Fixtures.cold()
                        .add("A", SINGLE, MINUTES)
                        .agents(2)
                        .idleStrategy(new BackoffIdleStrategy())
                        .start())
                .hasMessageContaining("idleStrategies");
    }

    private static Model failingAfter(int observations) {
        return Fixtures.hooked("observeOver", filter -> {
            if (filter.observations() == observations) {
                throw new ArithmeticException("broken");
            }
        });
    }
}
