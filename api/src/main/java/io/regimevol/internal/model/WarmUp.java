package io.regimevol.internal.model;

import io.regimevol.BivariateFilter;
import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import java.util.Arrays;

/** Drives a scratch filter through the tick path, rare branches included, so that a real tick deoptimises nothing. */
final class WarmUp {
    private static final int SAMPLE = 512;
    private static final int TICKS = 40_000;
    private static final long SHORTEST_NANOS = 700_000_000L;
    private static final long LONGEST_NANOS = 3_000_000_000L;

    private WarmUp() {}

    static void exercise(Filter filter) {
        Spec<?> spec = filter.model().spec();
        double[][] sample = spec.hasDensity() ? filter.model().simulate(SAMPLE, 1) : waves(spec.columns());
        double[] weights = new double[spec.assets()];
        Arrays.fill(weights, 1);
        Forecast forecast = filter.forecast(weights);
        double[] row = new double[sample.length];
        double[] state = new double[filter.model().stateNames().size()];
        long start = System.nanoTime();
        // Compilation runs in the background, so a count of calls alone would return too soon.
        for (int tick = 0; System.nanoTime() - start < (tick < TICKS ? LONGEST_NANOS : SHORTEST_NANOS); tick++) {
            int t = tick % SAMPLE;
            for (int c = 0; c < row.length; c++) {
                row[c] = sample[c][t];
            }
            row[spec.returnColumn(0)] *= t == SAMPLE - 4 ? 300 : t % 64 == 1 ? 0 : 1;
            if (t == 0) {
                filter.reset();
            } else if (t % 64 == 2) {
                filter.advance();
            }
            update(filter, t % 8 == 7 ? 0.5 : 1, row);
            if (t % 2 == 0) {
                query(filter, forecast, state);
            }
        }
    }

    private static void update(Filter filter, double periods, double[] row) {
        switch (filter) {
            case UnivariateFilter single when periods == 1 -> single.update(row[0]);
            case BivariateFilter pair when periods == 1 -> pair.update(row[0], row[1]);
            default -> filter.observeOver(periods, row);
        }
    }

    private static void query(Filter filter, Forecast forecast, double[] state) {
        forecast.variance(1);
        forecast.cumulativeVariance(10);
        filter.filteredState(state);
        if (filter.model().spec().hasDensity()) {
            forecast.valueAtRisk(0.99);
            forecast.expectedShortfall(0.99);
        }
    }

    private static double[][] waves(int columns) {
        double[][] waves = new double[columns][SAMPLE];
        for (double[] wave : waves) {
            Arrays.setAll(wave, Math::sin);
        }
        return waves;
    }
}
