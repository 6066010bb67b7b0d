package io.regimevol.bench;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * The medians of two timings that were taken in turn, and of their ratio round by round. A shared machine slows down for
 * seconds on end, which this cancels. The number of rounds is fixed beforehand, and every round counts.
 */
record Paired(double nanos, double againstNanos, double ratio) {
    /** Each supplier runs one batch and returns its nanoseconds per operation. */
    static Paired measure(int rounds, DoubleSupplier measured, DoubleSupplier against) {
        double[] first = new double[rounds];
        double[] second = new double[rounds];
        double[] ratios = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            first[round] = measured.getAsDouble();
            second[round] = against.getAsDouble();
            ratios[round] = first[round] / second[round];
        }
        return new Paired(median(first), median(second), median(ratios));
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    }
}
