package io.regimevol.kernel;

import java.lang.foreign.MemorySegment;

/** The forward loops over a lattice's states that a back end supplies. Every {@code long} is an offset into its memory. */
abstract class LatticeLoops {
    /** A level whose log density is this far below the shift gets no weight, which keeps subnormals out of the state. */
    static final double NEGLIGIBLE = -414;

    final LatticeMemory layout;
    final Lattice lattice;
    final MemorySegment memory;

    LatticeLoops(LatticeMemory layout) {
        this.layout = layout;
        lattice = layout.lattice;
        memory = layout.memory;
    }

    static LatticeLoops over(LatticeMemory layout) {
        if (layout.lattice.lanes == 1) {
            return new ScalarLatticeLoops(layout);
        }
        return layout.lattice.pair ? new VectorPairLoops(layout) : new VectorSingleLoops(layout);
    }

    /** Applies the transition if {@code mixing}, multiplies each state by its level's weight, and returns their sum. */
    abstract double step(long state, long factors, long row, boolean mixing);

    /** Fills the row, but for its highest level, with scale times exp(log density - shift). */
    abstract void weights(long row, double xx, double yy, double xy, double shift, double scale);

    /** Returns the inner product of two ranges of eight vectors each, or a multiple. */
    abstract double dot(long first, long second, long bytes);
}
