package io.regimevol.kernel.lattice;

/** The sums that a backward pass leaves, from which a model assembles its gradient. */
public final class LatticeGradient {
    private final LatticeChain chain;
    private final LatticeMemory layout;
    private final double[][] byLevelTerm;
    private final long backward;
    private final double logLikelihood;

    LatticeGradient(LatticeChain chain, long backward, double logLikelihood) {
        this.chain = chain;
        this.backward = backward;
        this.logLikelihood = logLikelihood;
        layout = chain.layout;
        byLevelTerm = new double[4][layout.lattice.levels];
        for (int term = 0; term < 4; term++) {
            chain.sums.drain(layout.levelMoments + term * layout.tableBytes, 1, byLevelTerm[term]);
        }
    }

    public double logLikelihood() {
        return logLikelihood;
    }

    /** Returns the derivative by each level's constant (0), or by its coefficient of x^2 (1), y^2 (2) or xy (3). */
    public double[] byLevelTerm(int term) {
        return byLevelTerm[term].clone();
    }

    /** Returns the derivative along a change of the starting law that is a product over frequencies. */
    public double byStart(double[] factors) {
        return chain.products.dot(backward, factors);
    }

    /**
     * Returns inner products of the backward and forward states, summed over the times before each step. One series has
     * one, with this frequency flipped in between. A pair has four, between the sums S and D of this frequency: SS, SD,
     * DS and DD, the backward sum first.
     */
    public double[] transitionSums(int frequency) {
        Lattice lattice = layout.lattice;
        long slot = layout.transitionSums + frequency * LatticeMemory.SLOT;
        double[] sums = new double[lattice.pair ? 4 : 1];
        boolean inLanes = lattice.pair && frequency < lattice.laneBits;
        for (int vector = 0; vector < (inLanes ? 2 : sums.length); vector++) {
            for (int lane = 0; lane < lattice.lanes; lane++) {
                // In the lanes, one vector holds SS and DD, and the other SD and DS.
                int sum = inLanes && (lane & (1 << frequency)) != 0 ? 3 - vector : vector;
                sums[sum] += layout.get(slot + 64L * vector + (long) lane * Double.BYTES);
            }
        }
        return sums;
    }
}
