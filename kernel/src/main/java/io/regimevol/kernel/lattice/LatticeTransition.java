package io.regimevol.kernel.lattice;

/**
 * One step's factors, in the form that the loops apply.
 *
 * <p>One series is described by each frequency's probability of flipping, at most 1/2. A pair takes five numbers per
 * frequency, stay, w, v, u and z: with S = LL + HH and D = HL + LH, LL and HH become stay times themselves plus w S + v D,
 * and HL and LH stay times themselves plus u S + z D.
 *
 * <p>The loops divide each frequency by its chance of staying, which saves a multiplication per state, and the weights
 * make up for it. A pair's LL and HH then gain (v / stay) (D + (w / v) S), and HL and LH (u / stay) (S + (z / u) D).
 */
final class LatticeTransition {
    /** Places among a pair's four factors per frequency. */
    static final int SAME_GAIN = 0;

    static final int SAME_RATIO = 1;
    static final int APART_GAIN = 2;
    static final int APART_RATIO = 3;

    /** Over a span so long that the chance of staying put is less, the states would outgrow the range of a double. */
    private static final double LEAST_SCALE = 1e-60;

    /** Keeps a ratio finite. It binds only going backward at lambda = 1, where it adds 6e-61 of the other term. */
    private static final double LEAST_DIVISOR = 0x1p-200;

    /** One series' odds of flipping, with a spare 0 at the end, or a pair's four factors per frequency. */
    final double[] factors;

    /** For each of a pair's frequencies in the lanes, a vector of gains and one of ratios. */
    final double[] laneFactors;

    /** A pair's five numbers per frequency, for the scalar loops. */
    final double[] chances;

    /** What the loops leave out of the transition, and the weights must make up. */
    double scale = 1;

    /** A lower bound on the log probability of stepping from any state to the one that is all high. */
    double logReach;

    /** Whether the lattice's own loops can apply this. If not, the scalar ones must. */
    boolean suitsVectors = true;

    private final Lattice lattice;

    /** Creates the transition that changes nothing, as far as the vector loops are concerned. */
    LatticeTransition(Lattice lattice) {
        this.lattice = lattice;
        factors = new double[lattice.pair ? 4 * lattice.frequencies : lattice.frequencies + 1];
        laneFactors = new double[lattice.pair ? 2 * lattice.laneBits * lattice.lanes : 0];
        chances = new double[lattice.pair ? 5 * lattice.frequencies : 0];
    }

    void load(double[] description, boolean transposed) {
        double reach = 1;
        scale = 1;
        for (int frequency = 0; frequency < lattice.frequencies; frequency++) {
            if (lattice.pair) {
                int at = 5 * frequency;
                System.arraycopy(description, at, chances, at, 5);
                chances[at + 2] = description[at + (transposed ? 3 : 2)];
                chances[at + 3] = description[at + (transposed ? 2 : 3)];
                scale *= chances[at];
                reach *= Math.min(chances[at + 1], chances[at + 2]);
            } else {
                double flip = description[frequency];
                factors[frequency] = flip / (1 - flip);
                scale *= 1 - flip;
                reach *= flip;
            }
        }
        logReach = Math.log(reach);
        if (lattice.pair) {
            suitsVectors = lattice.lanes > 1 && scale >= LEAST_SCALE;
            scale = suitsVectors ? scale : 1;
            for (int frequency = 0; suitsVectors && frequency < lattice.frequencies; frequency++) {
                dividePairByStay(frequency);
            }
        }
    }

    private void dividePairByStay(int frequency) {
        double stay = chances[5 * frequency];
        double w = chances[5 * frequency + 1];
        double z = chances[5 * frequency + 4];
        double v = Math.max(chances[5 * frequency + 2], LEAST_DIVISOR * w);
        double u = Math.max(chances[5 * frequency + 3], LEAST_DIVISOR * z);
        int at = 4 * frequency;
        factors[at + SAME_GAIN] = v / stay;
        factors[at + SAME_RATIO] = v > 0 ? w / v : 0;
        factors[at + APART_GAIN] = u / stay;
        factors[at + APART_RATIO] = u > 0 ? z / u : 0;
        for (int lane = 0; frequency < lattice.laneBits && lane < lattice.lanes; lane++) {
            int gain = at + ((lane >> frequency & 1) == 0 ? SAME_GAIN : APART_GAIN);
            laneFactors[2 * frequency * lattice.lanes + lane] = factors[gain];
            laneFactors[(2 * frequency + 1) * lattice.lanes + lane] = factors[gain + 1];
        }
    }
}
