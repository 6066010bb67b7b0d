package io.regimevol.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.regimevol.Model;
import io.regimevol.live.LiveEngine;
import io.regimevol.live.LiveSettings;
import io.regimevol.live.SnapshotReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.GZIPInputStream;
import org.agrona.concurrent.BusySpinIdleStrategy;

/**
 * Replays real ticks through a live engine in a new JVM, and reports the latency and the allocation of its first
 * thousand one-minute intervals. Each is timed from the offer of the quote that completes it until this thread reads
 * its snapshot, after a pause that lets the engine catch up.
 *
 * <p>Arguments: a gzipped file of {@code time,bid,ask}; a workload of one asset, such as {@code msm-8}; and {@code cold}
 * to see the same without the engine's warm-up.
 */
public final class LiveColdStart {
    private static final int INTERVALS = 1000;
    private static final long MINUTE = 60_000_000_000L;
    private static final long PAUSE_NANOS = 1_000_000;

    private LiveColdStart() {}

    public static void main(String[] args) throws IOException {
        if (args.length == 0) {
            throw new IllegalArgumentException("usage: LiveColdStart TICKS.csv.gz [msm-8] [cold]");
        }
        Replay replay = read(Path.of(args[0]));
        // The parsed text would otherwise be collected in the middle of the run.
        System.gc();
        // The workloads are models of daily returns, and a minute's are about a fortieth as large.
        Model model = Workload.model(args.length > 1 ? args[1] : "msm-8");
        LiveSettings settings =
                LiveSettings.every(Duration.ofMinutes(1)).withHorizons(1, 10).withReturnScale(4000);
        AgentThreads threads = new AgentThreads();
        long start = System.nanoTime();
        try (LiveEngine engine = LiveEngine.builder()
                .add("ticks", model, settings)
                .idleStrategy(new BusySpinIdleStrategy())
                .threadFactory(threads)
                .warmUp(args.length < 3 || !args[2].equals("cold"))
                .start()) {
            engine.flush();
            System.out.printf("started in %.2f s; warm: %b%n", (System.nanoTime() - start) / 1e9, engine.isWarm());
            report(replay, replay.run(engine, engine.board().reader("ticks"), threads));
        }
    }

    private static Replay read(Path file) throws IOException {
        try (var text =
                new BufferedReader(new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), US_ASCII))) {
            return new Replay(
                    text.lines().skip(1).map(line -> line.split(",", -1)).toList());
        }
    }

    private static void report(Replay replay, long bytes) {
        long[] sorted = Arrays.stream(replay.latencies).sorted().toArray();
        System.out.printf(
                "%d intervals from %d quotes: first %.1f us, p50 %.1f us, p99 %.1f us, worst %.1f us; %d bytes allocated%n",
                INTERVALS,
                replay.next,
                replay.latencies[0] / 1e3,
                sorted[INTERVALS / 2] / 1e3,
                sorted[INTERVALS * 99 / 100] / 1e3,
                sorted[INTERVALS - 1] / 1e3,
                bytes);
    }

    private static IllegalStateException noSnapshot(long time) {
        return new IllegalStateException("no snapshot came for " + Instant.EPOCH.plusNanos(time));
    }

    /** It holds no text, as the JVM allocates a class's strings when it optimises one of its methods. */
    private static final class Replay {
        private final long[] times;
        private final double[] bids;
        private final double[] asks;
        private final long[] latencies = new long[INTERVALS];
        private int next;
        private long silenceEnd;

        Replay(List<String[]> rows) {
            times = rows.stream()
                    .mapToLong(row -> Instant.parse(row[0]).toEpochMilli() * 1_000_000)
                    .toArray();
            bids = rows.stream().mapToDouble(row -> Double.parseDouble(row[1])).toArray();
            asks = rows.stream().mapToDouble(row -> Double.parseDouble(row[2])).toArray();
        }

        /** Returns the bytes that this thread and the engine's allocated. */
        long run(LiveEngine engine, SnapshotReader reader, AgentThreads threads) {
            // The JVM also allocates when a class first names another, and this program's share is not the engine's.
            LockSupport.parkNanos(reader.read().sequence());
            Thread.onSpinWait();
            threads.allocated();
            long before = threads.allocated();
            for (int interval = 0; interval < INTERVALS; ) {
                interval += replayMinute(engine, reader, interval) ? 1 : 0;
            }
            return threads.allocated() - before;
        }

        /** Returns whether it timed an interval. It does not just after a silence, when one quote may not complete it. */
        private boolean replayMinute(LiveEngine engine, SnapshotReader reader, int interval) {
            long end = (times[next] + MINUTE - 1) / MINUTE * MINUTE;
            while (times[next] <= end) {
                offer(engine);
            }
            LockSupport.parkNanos(PAUSE_NANOS);
            if (end - 3 * MINUTE < silenceEnd || times[next] - times[next - 1] > MINUTE || bids[next] > asks[next]) {
                return false;
            }
            long start = System.nanoTime();
            offer(engine);
            while (reader.read().time() < end) {
                if (System.nanoTime() - start > MINUTE) {
                    throw noSnapshot(end);
                }
                Thread.onSpinWait();
            }
            latencies[interval] = System.nanoTime() - start;
            return true;
        }

        private void offer(LiveEngine engine) {
            while (!engine.offer(0, times[next], bids[next], asks[next])) {
                Thread.onSpinWait();
            }
            silenceEnd = next == 0 || times[next] - times[next - 1] > MINUTE ? times[next] : silenceEnd;
            next++;
        }
    }
}
