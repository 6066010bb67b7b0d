package io.regimevol.kernel.lattice;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;

/**
 * One lattice's off-heap block, and the byte offsets in it. A row has one double per level. A table has one vector per
 * level, whose lanes lie on that level and the few above. A buffer holds the states, then the row that last weighed them.
 */
final class LatticeMemory {
    /** Bytes per frequency of the transition sums: four vectors. */
    static final long SLOT = 4 * 64;

    final Lattice lattice;
    final MemorySegment memory;
    final long rowBytes;
    final long tableBytes;
    final long stateBytes;
    final long bufferBytes;

    /** A slot per frequency, and a spare one for a pass that has fewer frequencies than bits. */
    final long transitionSums;

    /** Four rows: the log density's constant, and its coefficients of x^2, y^2 and xy. */
    final long levelTerms;

    /** Ones, enough for a row or for eight vectors. */
    final long unitRow;

    final long levelSums;

    /** A table of the weights in the row that a sweep is using. */
    final long levelWeights;

    /** Four tables, which match the four rows of terms. */
    final long levelMoments;

    /** The transition sums and the level moments, which a gradient gathers, are the first so many bytes. */
    final long sumBytes;

    /** Room for 256 states. */
    final long scratch;

    private final long buffers;

    LatticeMemory(OffHeap owner, Lattice lattice, int bufferCount) {
        this.lattice = lattice;
        long setBytes = (lattice.frequencies + 1) * SLOT;
        rowBytes = rowBytes(lattice);
        tableBytes = roundUp((long) lattice.levels * lattice.lanes * Double.BYTES, 64);
        stateBytes = stateBytes(lattice);
        bufferBytes = bufferBytes(lattice);
        transitionSums = 0;
        levelMoments = transitionSums + setBytes;
        sumBytes = levelMoments + 4 * tableBytes;
        levelTerms = sumBytes;
        unitRow = levelTerms + 4 * rowBytes;
        levelSums = unitRow + Math.max(rowBytes, 64L * lattice.lanes);
        levelWeights = levelSums + tableBytes;
        scratch = levelWeights + tableBytes;
        buffers = scratch + 256 * Double.BYTES;
        // The loops take slices of constant length, which may reach past the last buffer.
        memory = owner.doubles((buffer(bufferCount) + 2L * Lattice.PAGE) / Double.BYTES);
        fill(unitRow, levelSums - unitRow, 1);
        // Lanes past the last level get no weight.
        fill(levelTerms, rowBytes, -Double.MAX_VALUE);
    }

    static long bufferBytes(Lattice lattice) {
        return stateBytes(lattice) + rowBytes(lattice);
    }

    private static long stateBytes(Lattice lattice) {
        return roundUp(Lattice.offset(lattice.states - 1) + Double.BYTES, 64L * lattice.lanes);
    }

    private static long rowBytes(Lattice lattice) {
        return roundUp((lattice.levels + 4L) * Double.BYTES, 64);
    }

    private static long roundUp(long bytes, long multiple) {
        return Math.ceilDiv(bytes, multiple) * multiple;
    }

    long buffer(int index) {
        return buffers + index * bufferBytes;
    }

    double get(long at) {
        return memory.get(JAVA_DOUBLE_UNALIGNED, at);
    }

    void set(long at, double value) {
        memory.set(JAVA_DOUBLE_UNALIGNED, at, value);
    }

    void add(long at, double value) {
        set(at, get(at) + value);
    }

    void fill(long at, long bytes, double value) {
        for (long i = 0; i < bytes; i += Double.BYTES) {
            set(at + i, value);
        }
    }

    void copy(long from, long to, long bytes) {
        MemorySegment.copy(memory, from, memory, to, bytes);
    }

    void readStates(long buffer, double[] into) {
        int run = Math.min(lattice.states, Lattice.PAGE_STATES);
        for (int state = 0; state < lattice.states; state += run) {
            MemorySegment.copy(memory, JAVA_DOUBLE_UNALIGNED, buffer + Lattice.offset(state), into, state, run);
        }
    }

    void writeStates(long buffer, double[] values) {
        int run = Math.min(lattice.states, Lattice.PAGE_STATES);
        for (int state = 0; state < lattice.states; state += run) {
            MemorySegment.copy(values, state, memory, JAVA_DOUBLE_UNALIGNED, buffer + Lattice.offset(state), run);
        }
    }

    /** Returns the sums that a gradient gathers, and clears them. */
    double[] takeSums() {
        double[] sums = memory.asSlice(0, sumBytes).toArray(JAVA_DOUBLE_UNALIGNED);
        fill(0, sumBytes, 0);
        return sums;
    }

    void addSums(double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            add((long) i * Double.BYTES, sums[i]);
        }
    }
}
