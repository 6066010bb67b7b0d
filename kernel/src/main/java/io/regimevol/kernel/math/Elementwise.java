package io.regimevol.kernel.math;

import io.regimevol.kernel.memory.Backend;

/** Logarithms and exponentials of whole arrays, in place, to about one unit in the last place. */
public final class Elementwise {
    private Elementwise() {}

    /** Takes the logarithm of each value, which must be positive, finite and not subnormal. */
    public static void log(double[] values) {
        for (int i = Backend.VECTOR ? VectorElementwise.apply(values, true) : 0; i < values.length; i++) {
            values[i] = Math.log(values[i]);
        }
    }

    /** Takes the exponential of each value, which must be at most 700 in size. */
    public static void exp(double[] values) {
        for (int i = Backend.VECTOR ? VectorElementwise.apply(values, false) : 0; i < values.length; i++) {
            values[i] = Math.exp(values[i]);
        }
    }
}
