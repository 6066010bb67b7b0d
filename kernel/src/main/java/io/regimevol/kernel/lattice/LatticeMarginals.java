package io.regimevol.kernel.lattice;

import io.regimevol.kernel.memory.Backend;

/** The probability that each component is high. */
final class LatticeMarginals {
    /** The components of a tile. */
    static final int COMPONENTS = 8;

    private final LatticeMemory layout;
    private final Lattice lattice;

    /** The lowest frequencies, which the vector loop takes at once; none on the scalar back end. */
    private final int inTile;

    /** The mass in which each component is high, by frequency and then by series. */
    private final double[] high;

    /** What the vector loops give for a tile: at most a vector for each component, and one for all states. */
    private final double[] tileLanes;

    LatticeMarginals(LatticeMemory layout) {
        this.layout = layout;
        lattice = layout.lattice;
        inTile = lattice.lanes == 1 ? 0 : Math.min(lattice.frequencies, COMPONENTS / lattice.series());
        high = new double[Math.max(COMPONENTS, lattice.frequencies * lattice.series())];
        tileLanes = new double[(COMPONENTS + 1) * lattice.lanes];
    }

    /** Writes the share of a buffer's mass in which each component is high, the first series' frequencies first. */
    void write(long buffer, double[] into) {
        for (int component = 0; component < high.length; component++) {
            high[component] = 0;
        }
        double inverse = 1 / sum(buffer, lattice.frequencies - 1, 0);
        int series = lattice.series();
        for (int s = 0; s < series; s++) {
            for (int frequency = 0; frequency < lattice.frequencies; frequency++) {
                double share = high[frequency * series + s] * inverse;
                into[s * lattice.frequencies + frequency] = share < 1 ? share : 1;
            }
        }
    }

    /** Returns the mass of the states that differ from one only in the frequencies up to the given one. */
    private double sum(long buffer, int frequency, int state) {
        if (frequency < inTile) {
            long at = buffer + Lattice.offset(state);
            return inTile == 0 ? layout.get(at) : sumTile(at);
        }
        double total = 0;
        for (int value = 0; value < lattice.values(); value++) {
            double mass = sum(buffer, frequency - 1, state | lattice.place(frequency, value));
            for (int s = 0; s < lattice.series(); s++) {
                high[frequency * lattice.series() + s] += (value >> s & 1) * mass;
            }
            total += mass;
        }
        return total;
    }

    private double sumTile(long at) {
        if (lattice.pair) {
            VectorPairMarginals.sum(layout.memory, at, 1 << (2 * inTile), tileLanes);
            for (int component = 0; component < COMPONENTS; component++) {
                high[component] += sumLanes(component);
            }
            return sumLanes(COMPONENTS);
        }
        double mass = VectorSingleMarginals.sum(layout.memory, at, 1 << inTile, at, at, 1, Double.MAX_VALUE, tileLanes);
        for (int component = 0; component < COMPONENTS; component++) {
            high[component] += tileLanes[component];
        }
        return mass;
    }

    private double sumLanes(int vector) {
        double sum = 0;
        for (int lane = 0; lane < Backend.LANES; lane++) {
            sum += tileLanes[vector * Backend.LANES + lane];
        }
        return sum;
    }
}
