package io.regimevol.kernel.lattice;

import java.lang.foreign.MemorySegment;

/** The sums over a lattice's states that a back end supplies. Every {@code long} is an offset into its memory. */
abstract class LatticeSums {
    final LatticeMemory layout;
    final Lattice lattice;
    final MemorySegment memory;

    LatticeSums(LatticeMemory layout) {
        this.layout = layout;
        lattice = layout.lattice;
        memory = layout.memory;
    }

    static LatticeSums over(LatticeMemory layout) {
        if (layout.lattice.lanes == 1) {
            return new ScalarLatticeSums(layout);
        }
        return layout.lattice.pair ? new VectorPairSums(layout) : new VectorSingleSums(layout);
    }

    /** Adds the states' mass to the level sums. */
    abstract void addLevels(long state);

    /**
     * Reads the forward and backward states of one time. Correlating adds to the transition sums, as
     * {@link LatticeGradient#transitionSums} describes them. The smoothed mass is added to the level sums.
     */
    abstract void gather(long forward, long backward, boolean correlating);

    /** Adds the level sums, times 1, xx, yy and xy, to the level moments, and clears them. */
    abstract void foldLevels(double xx, double yy, double xy);

    /** Writes a table's sum on each level times a factor, and clears the table. */
    abstract void drain(long table, double factor, double[] into);
}
