package io.regimevol.kernel;

import java.lang.foreign.MemorySegment;

/** The loops over a lattice's states that a back end supplies. Every {@code long} is an offset into its memory. */
abstract class LatticeLoops {
    /** A level whose log density is this far below the best gets no weight, which keeps subnormals out of the state. */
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
    abstract double step(long state, long factors, long table, boolean mixing);

    /** Fills the row and the table with {@code scale} times each density over the largest, whose log it returns. */
    abstract double weights(long row, double xx, double yy, double xy, double scale);

    /** Fills the table from the row. */
    abstract void spread(long row);

    /** Overwrites the level sums with the states' mass. */
    abstract void sumLevels(long state);

    /** Adds to the transition sums, as {@link LatticeGradient#transitionSums} describes them. */
    abstract void correlate(long forward, long backward);

    /**
     * Adds the smoothed mass of each level, times 1, xx, yy and xy, to the level moments, and weighs the backward states
     * by the table. The level sums are zero before and after.
     */
    abstract void harvest(long forward, long backward, double xx, double yy, double xy);

    /** Returns the inner product of two ranges of eight vectors each, or a multiple. */
    abstract double dot(long first, long second, long bytes);
}
