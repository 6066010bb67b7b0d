package io.regimevol.kernel;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import java.lang.foreign.MemorySegment;

/**
 * One lattice's off-heap block, and the byte offsets in it. A row has one double per level. A table has one vector per
 * level, whose lanes lie on that level and the few above. A buffer holds the states, then the row that last weighed them.
 */
final class LatticeMemory {
    /** Bytes per frequency in a set of factors or sums: seven vectors. */
    static final long SLOT = 7 * 64;

    final Lattice lattice;
    final MemorySegment memory;
    final long rowBytes;
    final long tableBytes;
    final long stateBytes;
    final long bufferBytes;

    /** Sets of factors or sums. Each has a spare slot, which a pass with fewer frequencies than bits is padded with. */
    final long regular;

    final long alternate;
    final long identity;
    final long transitionSums;

    /** Four rows: the log density's constant, and its coefficients of x^2, y^2 and xy. */
    final long levelTerms;

    final long unitRow;
    final long levelSums;

    /** Four tables, which match the four rows of terms. */
    final long levelMoments;

    /** Room for 256 states. */
    final long scratch;

    /** A copy of stay, w, v, u and z for each slot of the factors, for the loop that has no loads to spare. */
    final double[] pairFactors;

    private final long buffers;

    LatticeMemory(OffHeap owner, Lattice lattice, int bufferCount) {
        this.lattice = lattice;
        long setBytes = (lattice.frequencies + 1) * SLOT;
        rowBytes = rowBytes(lattice);
        tableBytes = roundUp((long) lattice.levels * lattice.lanes * Double.BYTES, 64);
        stateBytes = stateBytes(lattice);
        bufferBytes = bufferBytes(lattice);
        regular = 0;
        alternate = regular + setBytes;
        identity = alternate + setBytes;
        transitionSums = identity + setBytes;
        levelTerms = transitionSums + setBytes;
        unitRow = levelTerms + 4 * rowBytes;
        levelSums = unitRow + rowBytes;
        levelMoments = levelSums + tableBytes;
        scratch = levelMoments + 4 * tableBytes;
        buffers = scratch + 256 * Double.BYTES;
        pairFactors = new double[lattice.pair ? pairFactorsAt(transitionSums) : 0];
        memory = owner.doubles(buffer(bufferCount) / Double.BYTES);
        fill(unitRow, rowBytes, 1);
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

    static int pairFactorsAt(long slot) {
        return 5 * (int) (slot / SLOT);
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

    /** Sums a table's lanes by level, and clears it. */
    void drainTable(long table, double[] byLevel) {
        int lanes = lattice.lanes;
        for (int level = 0; level < lattice.levels; level++) {
            byLevel[level] = 0;
        }
        for (int level = 0; level < lattice.levels - lattice.laneBits; level++) {
            for (int lane = 0; lane < lanes; lane++) {
                long at = table + (long) (level * lanes + lane) * Double.BYTES;
                byLevel[level + Integer.bitCount(lane)] += get(at);
                set(at, 0);
            }
        }
    }
}
