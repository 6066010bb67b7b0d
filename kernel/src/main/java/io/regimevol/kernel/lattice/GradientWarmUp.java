package io.regimevol.kernel.lattice;

import io.regimevol.kernel.memory.OffHeap;
import java.util.Arrays;

/** Runs the loops of one series' gradient on scratch states, in two halves that two threads can get compiled at once. */
public final class GradientWarmUp {
    /** Enough for a JVM that compiles these loops early, as the launcher's does. */
    private static final int STEPS = 400;

    private GradientWarmUp() {}

    /** Half 0 is the forward and backward steps, and half 1 the sums between them. */
    public static void run(int frequencies, int half) {
        Lattice lattice = Lattice.single(frequencies, false);
        try (OffHeap owner = new OffHeap()) {
            LatticeChain chain = new LatticeChain(owner, lattice, 1);
            double[] evenChances = new double[2 * frequencies];
            Arrays.fill(evenChances, 0.5);
            chain.define(evenChances, new double[4 * lattice.levels], evenChances);
            long backward = chain.layout.buffer(2);
            for (int step = 0; step < STEPS; step++) {
                if (half == 0) {
                    chain.update(1, 1);
                    chain.loops.stepBack(backward, chain.regular, chain.layout.unitRow);
                } else {
                    chain.sums.gather(chain.current, backward, step % 2 == 0);
                    chain.sums.foldLevels(1, 1, 1);
                }
            }
        }
    }
}
