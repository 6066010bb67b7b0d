package io.regimevol.kernel;

/** Functions of the state that are products over frequencies, each given by every frequency's factor at each value. */
final class LatticeProducts {
    private final LatticeMemory layout;
    private final Lattice lattice;
    private final LatticeLoops loops;
    private final int values;

    /** The lowest frequencies, whose product is tabulated so that it can be applied as vectors. */
    private final int tabulated;

    private final long tabulatedBytes;
    private final double[] bitMass;

    LatticeProducts(LatticeMemory layout, LatticeLoops loops) {
        this.layout = layout;
        this.loops = loops;
        lattice = layout.lattice;
        values = lattice.values();
        int bits = lattice.states > 4096 ? 8 : 6;
        tabulated = Math.min(lattice.frequencies, bits / lattice.series());
        tabulatedBytes = Math.min(layout.stateBytes, (long) Double.BYTES << bits);
        bitMass = new double[Math.max(2, lattice.frequencies * lattice.series())];
    }

    /** Adds the product to a buffer. */
    void addTo(long buffer, double[] factors) {
        add(buffer, factors, lattice.frequencies - 1, 0, 1);
    }

    private void add(long buffer, double[] factors, int frequency, int state, double product) {
        for (int value = 0; value < values; value++) {
            int next = state | lattice.place(frequency, value);
            double longer = product * factors[frequency * values + value];
            if (frequency == 0) {
                layout.add(buffer + Lattice.offset(next), longer);
            } else {
                add(buffer, factors, frequency - 1, next, longer);
            }
        }
    }

    /** Returns the inner product of a buffer and the product. */
    double dot(long buffer, double[] factors) {
        layout.fill(layout.scratch, tabulatedBytes, 0);
        add(layout.scratch, factors, tabulated - 1, 0, 1);
        return dot(buffer, factors, lattice.frequencies - 1, 0);
    }

    private double dot(long buffer, double[] factors, int frequency, int state) {
        if (frequency < tabulated) {
            return loops.dot(buffer + Lattice.offset(state), layout.scratch, tabulatedBytes);
        }
        double sum = 0;
        for (int value = 0; value < values; value++) {
            int next = state | lattice.place(frequency, value);
            sum += factors[frequency * values + value] * dot(buffer, factors, frequency - 1, next);
        }
        return sum;
    }

    /** Writes the share of a buffer's mass in which each component is high, the first series' frequencies first. */
    void highProbabilities(long buffer, double[] into) {
        for (int bit = 0; bit < bitMass.length; bit++) {
            bitMass[bit] = 0;
        }
        // Buffers are padded with zeros, so the smallest lattice can be read as four states too.
        double total =
                lattice.pair ? sumPairs(buffer, lattice.frequencies - 1, 0) : sumBits(buffer, bitMass.length - 1, 0);
        for (int component = 0; component < lattice.frequencies * lattice.series(); component++) {
            into[component] = bitMass[component] / total;
        }
    }

    private double sumPairs(long buffer, int frequency, int state) {
        double total = 0;
        for (int value = 0; value < 4; value++) {
            int next = state | lattice.place(frequency, value);
            double mass =
                    frequency == 0 ? layout.get(buffer + Lattice.offset(next)) : sumPairs(buffer, frequency - 1, next);
            bitMass[frequency] += (value & 1) * mass;
            bitMass[lattice.frequencies + frequency] += (value >> 1) * mass;
            total += mass;
        }
        return total;
    }

    private double sumBits(long buffer, int bit, int state) {
        if (bit == 1) {
            long at = buffer + Lattice.offset(state);
            double one = layout.get(at + 8);
            double two = layout.get(at + 16);
            double both = layout.get(at + 24);
            bitMass[0] += one + both;
            bitMass[1] += two + both;
            return (layout.get(at) + one) + (two + both);
        }
        double high = sumBits(buffer, bit - 1, state | (1 << bit));
        bitMass[bit] += high;
        return high + sumBits(buffer, bit - 1, state);
    }
}
