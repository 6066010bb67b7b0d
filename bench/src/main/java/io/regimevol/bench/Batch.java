package io.regimevol.bench;

import java.util.function.DoubleSupplier;

/** A warm benchmark method, timed over a fixed number of calls that take a few milliseconds. */
final class Batch implements DoubleSupplier {
    private static final double BATCH_NANOS = 3e6;
    private static final double WARM_UP_NANOS = 1.5e9;

    private final DoubleSupplier operation;
    private int calls = 1;

    /** Keeps the results alive. */
    double sink;

    Batch(DoubleSupplier operation) {
        this.operation = operation;
        for (double spent = 0; spent < WARM_UP_NANOS; ) {
            double nanos = getAsDouble();
            spent += nanos * calls;
            calls = (int) Math.ceil(BATCH_NANOS / nanos);
        }
    }

    int calls() {
        return calls;
    }

    /** Runs one batch, and returns the nanoseconds per call. */
    @Override
    public double getAsDouble() {
        double sum = 0;
        long start = System.nanoTime();
        for (int call = 0; call < calls; call++) {
            sum += operation.getAsDouble();
        }
        sink = sum;
        return Math.max(1, (double) (System.nanoTime() - start)) / calls;
    }
}
