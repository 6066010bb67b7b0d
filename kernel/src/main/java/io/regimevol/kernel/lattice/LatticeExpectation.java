package io.regimevol.kernel.lattice;

import io.regimevol.kernel.memory.OffHeap;

/** Carries a function of a lattice's state back in time. Its values are in the order of {@link LatticeChain#masses}. */
public final class LatticeExpectation implements AutoCloseable {
    private final OffHeap owner = new OffHeap();
    private final LatticeMemory layout;
    private final LatticeTransition transposed;
    private final LatticeLoops loops;

    /** Takes the transition as {@link LatticeTransition} describes it. */
    public LatticeExpectation(Lattice lattice, double[] transition) {
        layout = new LatticeMemory(owner, lattice, 1);
        transposed = new LatticeTransition(lattice);
        transposed.load(transition, true);
        loops = transposed.suitsVectors ? LatticeLoops.over(layout) : new ScalarLatticeLoops(layout);
    }

    /** Replaces each value, {@code periods} times over, with the next state's expected value times its level's weight. */
    public void carryBack(double[] values, double[] levelWeights, int periods) {
        owner.use();
        long buffer = layout.buffer(0);
        long row = buffer + layout.stateBytes;
        for (int level = 0; level < levelWeights.length; level++) {
            layout.set(row + (long) level * Double.BYTES, levelWeights[level] * transposed.scale);
        }
        layout.writeStates(buffer, values);
        for (int period = 0; period < periods; period++) {
            loops.stepBack(buffer, transposed, row);
        }
        layout.readStates(buffer, values);
    }

    @Override
    public void close() {
        owner.close();
    }
}
