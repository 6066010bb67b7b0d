package io.regimevol.kernel;

/**
 * One step's factors, written out as whole vectors.
 *
 * <p>One series is described by each frequency's probability of flipping, at most 1/2. A pair takes five numbers per
 * frequency, stay, w, v, u and z: with S = LL + HH and D = HL + LH, LL and HH become stay times themselves plus w S + v D,
 * and HL and LH stay times themselves plus u S + z D.
 */
final class LatticeTransition {
    static final long STAY = 0;
    static final long W = 64;
    static final long V = 2 * 64;
    static final long U = 3 * 64;
    static final long Z = 4 * 64;

    /** For a frequency in the lanes: w or z, and v or u, by whether the lane holds S or D. */
    static final long FROM_OWN = 5 * 64;

    static final long FROM_OTHER = 6 * 64;

    final long factors;

    /** What the loops leave out of the transition, and the weights must make up. */
    double scale = 1;

    /** A lower bound on the log probability of stepping from any state to the one that is all high. */
    double logReach;

    private final LatticeMemory layout;
    private final Lattice lattice;

    /** Creates the transition that changes nothing. */
    LatticeTransition(LatticeMemory layout, long factors) {
        this.layout = layout;
        this.factors = factors;
        lattice = layout.lattice;
        for (int frequency = 0; lattice.pair && frequency < lattice.frequencies; frequency++) {
            loadPair(factors + frequency * LatticeMemory.SLOT, frequency, 1, 0, 0, 0, 0);
        }
    }

    void load(double[] description, boolean transposed) {
        double reach = 1;
        scale = 1;
        for (int frequency = 0; frequency < lattice.frequencies; frequency++) {
            long slot = factors + frequency * LatticeMemory.SLOT;
            if (lattice.pair) {
                int at = 5 * frequency;
                double v = description[at + (transposed ? 3 : 2)];
                double u = description[at + (transposed ? 2 : 3)];
                loadPair(slot, frequency, description[at], description[at + 1], v, u, description[at + 4]);
                reach *= Math.min(description[at + 1], v);
            } else {
                double flip = description[frequency];
                broadcast(slot, flip / (1 - flip));
                scale *= 1 - flip;
                reach *= flip;
            }
        }
        logReach = Math.log(reach);
    }

    private void loadPair(long slot, int frequency, double stay, double w, double v, double u, double z) {
        int copy = LatticeMemory.pairFactorsAt(slot);
        layout.pairFactors[copy] = stay;
        layout.pairFactors[copy + 1] = w;
        layout.pairFactors[copy + 2] = v;
        layout.pairFactors[copy + 3] = u;
        layout.pairFactors[copy + 4] = z;
        broadcast(slot + STAY, stay);
        broadcast(slot + W, w);
        broadcast(slot + V, v);
        broadcast(slot + U, u);
        broadcast(slot + Z, z);
        for (int lane = 0; frequency < lattice.laneBits && lane < lattice.lanes; lane++) {
            boolean apart = (lane & (1 << frequency)) != 0;
            layout.set(slot + FROM_OWN + (long) lane * Double.BYTES, apart ? z : w);
            layout.set(slot + FROM_OTHER + (long) lane * Double.BYTES, apart ? u : v);
        }
    }

    private void broadcast(long at, double value) {
        layout.fill(at, (long) lattice.lanes * Double.BYTES, value);
    }
}
