package io.regimevol.kernel.bank;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import io.regimevol.kernel.memory.Backend;
import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * Many small filters in one off-heap block, one instrument to a lane. It needs a vector back end.
 *
 * <p>A log-likelihood is kept as running products, each a mantissa followed by an exponent, so no step takes a logarithm.
 */
public abstract class Bank implements AutoCloseable {
    final MemorySegment memory;
    final long blockBytes;

    /** Padded to whole vectors; {@code observed} is 1 or 0. */
    final double[] returns;

    final double[] observed;
    private final OffHeap owner = new OffHeap();
    private boolean allObserved;

    Bank(int instruments, int fields) {
        int blocks = Math.ceilDiv(instruments, Backend.LANES);
        blockBytes = (long) fields * Backend.LANES * Double.BYTES;
        memory = owner.doubles(blocks * blockBytes / Double.BYTES);
        returns = new double[blocks * Backend.LANES];
        observed = new double[returns.length];
    }

    /** Returns the number of lanes in all, every one of which must be defined. */
    public final int capacity() {
        return returns.length;
    }

    /** Observes one return per instrument. */
    public final void update(double[] values) {
        owner.use();
        System.arraycopy(values, 0, returns, 0, values.length);
        if (!allObserved) {
            Arrays.fill(observed, 1);
            allObserved = true;
        }
        step();
    }

    /** Observes the marked instruments, and moves the others on without an observation. */
    public final void update(double[] values, boolean[] marked) {
        owner.use();
        allObserved = false;
        for (int i = 0; i < values.length; i++) {
            returns[i] = marked[i] ? values[i] : 0;
            observed[i] = marked[i] ? 1 : 0;
        }
        step();
    }

    abstract void step();

    /** Returns the variance of an instrument's next return. */
    public abstract double variance(int instrument);

    /** Returns the log-likelihood since the instrument's state was set, over which it had {@code observations}. */
    public abstract double logLikelihood(int instrument, long observations);

    /** Writes what the model's own filter would export, leaving alone whatever nothing later depends on. */
    public abstract void getState(int instrument, double[] into);

    /** Takes what the model's own filter has exported, and restarts the log-likelihood. */
    public abstract void setState(int instrument, double[] values);

    final double get(int instrument, int field) {
        return memory.get(JAVA_DOUBLE_UNALIGNED, offset(instrument, field));
    }

    final void set(int instrument, int field, double value) {
        owner.use();
        memory.set(JAVA_DOUBLE_UNALIGNED, offset(instrument, field), value);
    }

    private long offset(int instrument, int field) {
        return instrument / Backend.LANES * blockBytes
                + ((long) field * Backend.LANES + instrument % Backend.LANES) * Double.BYTES;
    }

    final double logOfProduct(int instrument, int field) {
        return Math.log(get(instrument, field)) + get(instrument, field + 1) * Math.log(2);
    }

    final void restartProduct(int instrument, int field) {
        set(instrument, field, 1);
        set(instrument, field + 1, 0);
    }

    @Override
    public final void close() {
        owner.close();
    }
}
