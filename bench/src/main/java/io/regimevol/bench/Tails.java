package io.regimevol.bench;

import io.regimevol.Filter;
import io.regimevol.Model;
import java.util.List;
import java.util.Locale;
import org.HdrHistogram.Histogram;

/** Prints percentiles of single updates: ordinary ones, outliers, the ticks after them, and a long run of zeros. */
public final class Tails {
    private static final int OUTLIER_EVERY = 16;
    private static final long RUN_NANOS = 1_000_000_000L;

    private Tails() {}

    /** Takes workloads such as {@code msm-10}. */
    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        Histogram clock = new Histogram(3);
        for (int i = 0; i < 1_000_000; i++) {
            long start = System.nanoTime();
            clock.recordValue(System.nanoTime() - start);
        }
        System.out.printf("%-26s %9s %9s %9s%n", "nanoseconds", "p50", "p99", "p99.9");
        print("the clock alone", clock);
        for (String workload : args.length > 0 ? List.of(args) : List.of("msm-10", "bmsm-5", "bmsm-8", "ddms-25")) {
            Model model = Workload.model(workload);
            try (Filter filter = model.newFilter()) {
                filter.warmUp();
                run(filter, 1, 300);
                print(workload + " ordinary", run(filter, 1, 0)[0]);
                Histogram[] outliers = run(filter, 1, 300);
                print(workload + " at an outlier", outliers[1]);
                print(workload + " after an outlier", outliers[0]);
                print(workload + " run of zeros", run(filter, 0, 0)[0]);
            }
        }
    }

    /** Returns the times of ticks of {@code size}, then of those of {@code outlier} deviations, if that is not 0. */
    private static Histogram[] run(Filter filter, double size, double outlier) {
        Histogram[] times = {new Histogram(RUN_NANOS, 3), new Histogram(RUN_NANOS, 3)};
        double[] returns = Workload.returns(Workload.RETURNS, 0);
        double[] row = new double[filter.model().spec().columns()];
        long end = System.nanoTime() + RUN_NANOS;
        for (int tick = 0; System.nanoTime() < end; tick++) {
            for (int c = 0; c < row.length; c++) {
                row[c] = size * returns[(tick + 100 * c) % returns.length];
            }
            boolean extreme = outlier != 0 && tick % OUTLIER_EVERY == 0;
            row[0] = extreme ? 0.6 * outlier : row[0];
            long start = System.nanoTime();
            filter.observe(row);
            times[extreme ? 1 : 0].recordValue(Math.min(RUN_NANOS, System.nanoTime() - start));
        }
        return times;
    }

    private static void print(String name, Histogram times) {
        System.out.printf(
                "%-26s %,9d %,9d %,9d%n",
                name, times.getValueAtPercentile(50), times.getValueAtPercentile(99), times.getValueAtPercentile(99.9));
    }
}
