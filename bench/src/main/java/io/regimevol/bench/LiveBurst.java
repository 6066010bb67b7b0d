package io.regimevol.bench;

import io.regimevol.Model;
import io.regimevol.live.LiveEngine;
import io.regimevol.live.LiveSettings;
import io.regimevol.live.SnapshotReader;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.YieldingIdleStrategy;

/**
 * Measures the burst at a boundary, when every instrument of a book completes its interval at once: the time from
 * offering the clock until the last snapshot is posted.
 *
 * <p>Arguments: a workload of one asset, such as {@code msm-8}, and the numbers of agents to try; 1 and 2 by default.
 */
public final class LiveBurst {
    private static final long SECOND = 1_000_000_000;
    private static final int UNTIMED = 50;
    private static final int BOUNDARIES = 200;

    private LiveBurst() {}

    public static void main(String[] args) {
        String name = args.length > 0 ? args[0] : "msm-8";
        int[] agentCounts = args.length > 1
                ? Arrays.stream(args).skip(1).mapToInt(Integer::parseInt).toArray()
                : new int[] {1, 2};
        for (int instruments : new int[] {1000, 10_000}) {
            for (int agents : agentCounts) {
                long[] nanos = bursts(Workload.model(name), instruments, agents);
                Arrays.sort(nanos);
                System.out.printf(
                        "%s, %d instruments, %d agent(s): boundary to last snapshot p50 %.2f ms, p90 %.2f ms, worst %.2f ms%n",
                        name,
                        instruments,
                        agents,
                        nanos[BOUNDARIES / 2] / 1e6,
                        nanos[BOUNDARIES * 9 / 10] / 1e6,
                        nanos[BOUNDARIES - 1] / 1e6);
            }
        }
    }

    private static long[] bursts(Model model, int instruments, int agents) {
        LiveSettings settings =
                LiveSettings.every(Duration.ofSeconds(1)).withHorizons(1, 10).withHistory(256);
        // Yielding, as with a core per agent this thread has none of its own.
        LiveEngine.Builder builder = LiveEngine.builder().agents(agents).idleStrategies(YieldingIdleStrategy::new);
        for (int i = 0; i < instruments; i++) {
            builder.add("I" + i, model, settings);
        }
        double[] logPrices = Workload.returns(instruments + UNTIMED + BOUNDARIES, 0);
        long[] nanos = new long[BOUNDARIES];
        try (LiveEngine engine = builder.start()) {
            SnapshotReader[] readers = new SnapshotReader[instruments];
            Arrays.setAll(readers, i -> engine.board().reader("I" + i));
            for (int round = 0; round < UNTIMED + BOUNDARIES; round++) {
                long boundary = (round + 1) * SECOND;
                for (int i = 0; i < instruments; i++) {
                    double bid = Math.exp(logPrices[round + i] / Math.sqrt(2) / 100);
                    while (!engine.offer(i, boundary - 1, bid, bid + 1e-5)) {
                        LockSupport.parkNanos(10_000);
                    }
                }
                engine.flush();
                long start = System.nanoTime();
                // The rings are empty, so the clock is taken; and this thread sleeps until every agent has got past it.
                engine.offerClock(boundary);
                engine.flush();
                long elapsed = System.nanoTime() - start;
                if (round >= UNTIMED) {
                    nanos[round - UNTIMED] = elapsed;
                    requireAllAt(boundary, readers);
                }
            }
        }
        return nanos;
    }

    private static void requireAllAt(long boundary, SnapshotReader[] readers) {
        if (!Arrays.stream(readers).allMatch(reader -> reader.read().time() == boundary)) {
            throw new IllegalStateException("a snapshot did not reach the boundary");
        }
    }
}
