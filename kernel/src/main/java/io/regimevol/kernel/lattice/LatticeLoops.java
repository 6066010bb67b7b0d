package io.regimevol.kernel.lattice;

import java.lang.foreign.MemorySegment;

/** The forward loops over a lattice's states that a back end supplies. Every {@code long} is an offset into its memory. */
abstract class LatticeLoops {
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

    /**
     * Applies the transition, multiplies each state by its level's weight in the row, and returns their sum. The source
     * and the target may be the same buffer.
     */
    abstract double step(long source, long target, LatticeTransition transition, long row);

    /** Takes a backward step in place: first weighs the states, and then applies the transition, which is transposed. */
    abstract void stepBack(long state, LatticeTransition transition, long row);

    /** Only weighs and sums, in place, to the same last bit as {@link #step} does. */
    abstract double weigh(long state, long row);

    /** Fills the row with scale times exp(log density - shift), where the shift is the highest level's log density. */
    abstract void weights(long row, double xx, double yy, double xy, double shift, double scale);

    /** Returns the inner product of two ranges of eight vectors each, or a multiple. */
    abstract double dot(long first, long second, long bytes);
}
