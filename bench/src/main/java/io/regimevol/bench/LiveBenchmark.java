package io.regimevol.bench;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.live.LiveSettings;
import io.regimevol.live.QuoteFilter;
import java.time.Duration;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** A quote that completes an interval: sampling, the update, and a snapshot with two variances and the components. */
public class LiveBenchmark extends Timed {
    private static final Duration INTERVAL = Duration.ofSeconds(1);

    @Param("msm-8")
    public String workload;

    private final double[] prices = new double[Workload.RETURNS];
    private QuoteFilter quotes;
    private long time;
    private int next;

    @Setup
    public void open() {
        Model model = Workload.model(workload);
        try (Filter filter = model.newFilter()) {
            filter.warmUp();
        }
        quotes = new QuoteFilter(model, LiveSettings.every(INTERVAL).withHorizons(1, 10), _ -> {});
        // The difference of two of these has the size of the other benchmarks' returns.
        double[] logPrices = Workload.returns(prices.length, 0);
        Arrays.setAll(prices, i -> Math.exp(logPrices[i] / Math.sqrt(2) / 100));
    }

    @TearDown
    public void close() {
        quotes.close();
    }

    @Benchmark
    public double interval() {
        next = next + 1 == prices.length ? 0 : next + 1;
        time += INTERVAL.toNanos();
        quotes.accept(0, time, prices[next], prices[next]);
        return quotes.snapshot().logLikelihood();
    }

    /** Adds what the first reader of the next period's risk pays. */
    @Benchmark
    public double intervalAndRisk() {
        return interval() + quotes.snapshot().valueAtRisk(0) + quotes.snapshot().expectedShortfall(0);
    }
}
