package io.regimevol.kernel.lattice;

/** Functions of the state that are products over frequencies, each given by every frequency's factor at each value. */
final class LatticeProducts {
    private final LatticeMemory layout;
    private final Lattice lattice;
    private final LatticeLoops loops;
    private final int values;

    /** The lowest frequencies, whose product is tabulated so that it can be applied as vectors. */
    private final int tabulated;

    private final long tabulatedBytes;

    LatticeProducts(LatticeMemory layout, LatticeLoops loops) {
        this.layout = layout;
        this.loops = loops;
        lattice = layout.lattice;
        values = lattice.values();
        int bits = lattice.states > 4096 ? 8 : 6;
        tabulated = Math.min(lattice.frequencies, bits / lattice.series());
        tabulatedBytes = Math.min(layout.stateBytes, (long) Double.BYTES << bits);
    }

    /** Adds the product to a buffer. */
    void addTo(long buffer, double[] factors) {
        tabulate(factors);
        add(buffer, factors, lattice.frequencies - 1, 0, 1);
    }

    private void add(long buffer, double[] factors, int frequency, int state, double product) {
        if (frequency < tabulated) {
            for (long at = 0; at < tabulatedBytes; at += Double.BYTES) {
                layout.add(buffer + Lattice.offset(state) + at, product * layout.get(layout.scratch + at));
            }
            return;
        }
        for (int value = 0; value < values; value++) {
            int next = state | lattice.place(frequency, value);
            add(buffer, factors, frequency - 1, next, product * factors[frequency * values + value]);
        }
    }

    /** Writes the product over the lowest frequencies to the scratch space. */
    private void tabulate(double[] factors) {
        layout.fill(layout.scratch, tabulatedBytes, 0);
        tabulate(factors, tabulated - 1, 0, 1);
    }

    private void tabulate(double[] factors, int frequency, int state, double product) {
        for (int value = 0; value < values; value++) {
            int next = state | lattice.place(frequency, value);
            double longer = product * factors[frequency * values + value];
            if (frequency == 0) {
                layout.set(layout.scratch + Lattice.offset(next), longer);
            } else {
                tabulate(factors, frequency - 1, next, longer);
            }
        }
    }

    /** Returns the inner product of a buffer and the product. */
    double dot(long buffer, double[] factors) {
        tabulate(factors);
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
}
