package io.regimevol.kernel.math;

import io.regimevol.kernel.memory.Backend;

/** Logarithms and exponentials of whole arrays, to about one unit in the last place. */
public final class Elementwise {
    private Elementwise() {}

    /** Replaces each value by its logarithm. It must be positive, finite and not subnormal. */
    public static void log(double[] values) {
        for (int i = Backend.VECTOR ? VectorElementwise.apply(values, true) : 0; i < values.length; i++) {
            values[i] = Math.log(values[i]);
        }
    }

    /** Replaces each value by its exponential. It must be at most 700 in size. */
    public static void exp(double[] values) {
        for (int i = Backend.VECTOR ? VectorElementwise.apply(values, false) : 0; i < values.length; i++) {
            values[i] = Math.exp(values[i]);
        }
    }

    /** Writes each kernel, ln(1 + square precision), and each peak less a power times its kernel. */
    public static void powerLaw(
            double square, double power, double[] precisions, double[] peaks, double[] kernels, double[] logs) {
        int first = Backend.VECTOR ? VectorElementwise.powerLaw(square, power, precisions, peaks, kernels, logs) : 0;
        for (int i = first; i < logs.length; i++) {
            kernels[i] = Log.of(1 + square * precisions[i]);
            logs[i] = peaks[i] - power * kernels[i];
        }
    }
}
