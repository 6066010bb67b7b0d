package io.regimevol.bench;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.live.LiveEngine;
import io.regimevol.live.LiveSettings;
import io.regimevol.live.QuoteFilter;
import io.regimevol.live.SnapshotReader;
import java.time.Duration;
import java.util.Arrays;
import org.HdrHistogram.Histogram;
import org.agrona.concurrent.BusySpinIdleStrategy;

/**
 * Measures the live engine on two threads: this one feeds and reads, and the engine's spins.
 *
 * <p>Arguments: a workload such as {@code msm-8}, and the latency run's quotes a second.
 */
public final class LiveLatency implements AutoCloseable {
    private static final long SECOND = 1_000_000_000;
    private static final int MANY = 1000;
    private static final int PRICES = 1 << 13;
    /** The spacing of the throughput run's stamps: a market of five million quotes a second. */
    private static final long STAMP_STEP = 200;

    private final LiveSettings settings;
    private final LiveEngine engine;
    private final SnapshotReader[] readers;
    private final long interval;
    private final double[] prices = new double[PRICES];
    private final AgentThreads threads = new AgentThreads();
    private long sent;

    private LiveLatency(Model model, int instruments, Duration interval) {
        this.interval = interval.toNanos();
        settings = LiveSettings.every(interval).withHorizons(1, 10);
        LiveEngine.Builder builder =
                LiveEngine.builder().idleStrategy(new BusySpinIdleStrategy()).threadFactory(threads);
        for (int i = 0; i < instruments; i++) {
            builder.add("I" + i, model, settings);
        }
        engine = builder.start();
        readers = new SnapshotReader[instruments];
        Arrays.setAll(readers, i -> engine.board().reader("I" + i));
        double[] logPrices = Workload.returns(PRICES, 0);
        Arrays.setAll(prices, i -> Math.exp(logPrices[i] / Math.sqrt(2) / 100));
    }

    public static void main(String[] args) {
        String name = args.length > 0 ? args[0] : "msm-8";
        int rate = args.length > 1 ? Integer.parseInt(args[1]) : 100_000;
        Model model = Workload.model(name);
        for (int instruments : new int[] {1, MANY}) {
            System.out.printf(
                    "%s, %d filter(s): a bare update takes %.0f ns%n",
                    name, instruments, bareUpdate(model, instruments));
            try (LiveLatency run = new LiveLatency(model, instruments, Duration.ofSeconds(1))) {
                System.out.printf("with sampling and the snapshot, on one thread: %.0f ns%n", run.onOneThread(model));
                run.reportLatency(rate);
            }
        }
        for (int millis : new int[] {1000, 10}) {
            try (LiveLatency run = new LiveLatency(model, MANY, Duration.ofMillis(millis))) {
                run.reportThroughput();
            }
        }
    }

    @Override
    public void close() {
        engine.close();
    }

    /** Takes the filters in turn, as the engine does, so that both meet the same misses in the cache. */
    private static double bareUpdate(Model model, int instruments) {
        double[] returns = Workload.returns(Workload.RETURNS, 0);
        double[] row = new double[1];
        Filter[] filters = new Filter[instruments];
        Arrays.setAll(filters, _ -> model.newFilter());
        filters[0].warmUp();
        double best = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < 100; pass++) {
            long start = System.nanoTime();
            for (int t = 0; t < returns.length; t++) {
                row[0] = returns[t];
                filters[t % instruments].observe(row);
            }
            best = Math.min(best, (double) (System.nanoTime() - start) / returns.length);
        }
        Arrays.stream(filters).forEach(Filter::close);
        return best;
    }

    /** The engine's work on a quote that completes an interval, without the two crossings between threads. */
    private double onOneThread(Model model) {
        QuoteFilter[] filters = new QuoteFilter[readers.length];
        Arrays.setAll(filters, _ -> new QuoteFilter(model, settings, _ -> {}));
        double best = Double.POSITIVE_INFINITY;
        for (int quote = 0, pass = 0; pass < 60; pass++) {
            long start = System.nanoTime();
            for (int i = 0; i < PRICES; i++, quote++) {
                filters[quote % filters.length].accept(0, quote / filters.length * interval, prices[i], prices[i]);
            }
            best = Math.min(best, (double) (System.nanoTime() - start) / PRICES);
        }
        Arrays.stream(filters).forEach(QuoteFilter::close);
        return best;
    }

    private void reportLatency(int rate) {
        Histogram nanos = new Histogram(100 * SECOND, 3);
        for (int warmUp = 0; warmUp < 6; warmUp++) {
            paced(rate, rate / 2, nanos);
        }
        nanos.reset();
        long bytes = threads.allocated();
        paced(rate, 5L * rate, nanos);
        bytes = threads.allocated() - bytes;
        System.out.printf(
                "%d instrument(s), %d quotes/s, each completing an interval: p50 %d ns, p99 %d ns, p99.9 %d ns, %d bytes allocated%n",
                readers.length,
                rate,
                nanos.getValueAtPercentile(50),
                nanos.getValueAtPercentile(99),
                nanos.getValueAtPercentile(99.9),
                bytes);
    }

    /** Times each quote from when it was due, not from when it was sent, so that a stall counts against all it delays. */
    private void paced(int rate, long count, Histogram nanos) {
        long first = sent;
        long seen = first;
        long start = System.nanoTime();
        while (seen < first + count) {
            if (sent < first + count && System.nanoTime() >= start + (sent - first) * SECOND / rate) {
                sent += offer(sent / readers.length * interval + 1) ? 1 : 0;
            }
            // An instrument's first two quotes only set its first price.
            if (seen < sent && readers[(int) (seen % readers.length)].read().sequence() >= seen / readers.length - 1) {
                nanos.recordValue(System.nanoTime() - (start + (seen - first) * SECOND / rate));
                seen++;
            }
        }
    }

    private void reportThroughput() {
        for (int warmUp = 0; warmUp < 6; warmUp++) {
            flatOut(4_000_000);
        }
        engine.flush();
        long count = 30_000_000;
        long bytes = threads.allocated();
        long start = System.nanoTime();
        flatOut(count);
        bytes = threads.allocated() - bytes;
        engine.flush();
        System.out.printf(
                "%d instruments, one quote in %d completing an interval: %.1f million quotes/s, %d bytes allocated%n",
                readers.length,
                interval / STAMP_STEP / readers.length,
                1e3 * (double) count / (double) (System.nanoTime() - start),
                bytes);
    }

    private void flatOut(long count) {
        for (long end = sent + count; sent < end; sent++) {
            while (!offer(sent * STAMP_STEP)) {
                Thread.onSpinWait();
            }
        }
    }

    private boolean offer(long time) {
        double bid = prices[(int) ((sent + sent / PRICES) % PRICES)];
        return engine.offer((int) (sent % readers.length), time, bid, bid + 1e-5);
    }
}
