package io.regimevol.kernel.lattice;

import io.regimevol.kernel.math.Exp;

/** The lattice loops without the Vector API. They also serve states too small to fill the vector loops. */
final class ScalarLatticeLoops extends LatticeLoops {
    ScalarLatticeLoops(LatticeMemory layout) {
        super(layout);
    }

    @Override
    double step(long source, long target, LatticeTransition transition, long row) {
        if (source != target) {
            layout.copy(source, target, layout.stateBytes);
        }
        mix(target, transition);
        return weigh(target, row);
    }

    @Override
    void stepBack(long state, LatticeTransition transition, long row) {
        weigh(state, row);
        mix(state, transition);
    }

    private void mix(long state, LatticeTransition transition) {
        double[] odds = transition.factors;
        for (int frequency = 0; frequency < lattice.frequencies; frequency += lattice.pair ? 1 : 2) {
            if (lattice.pair) {
                mixPair(state, transition.chances, frequency);
            } else if (frequency + 1 < lattice.frequencies) {
                flipTwo(state, odds[frequency], odds[frequency + 1], frequency);
            } else {
                flipOne(state, odds[frequency], frequency);
            }
        }
    }

    @Override
    double weigh(long state, long row) {
        double mass = 0;
        for (int i = 0; i < lattice.states; i++) {
            long at = state + Lattice.offset(i);
            double weighed = layout.get(at) * layout.get(row + (long) lattice.level(i) * Double.BYTES);
            layout.set(at, weighed);
            mass += weighed;
        }
        return mass;
    }

    private void flipOne(long state, double odds, int frequency) {
        int skip = 1 << frequency;
        long stride = Lattice.offset(skip);
        for (int i = 0; i < lattice.states; i = ((i | skip) + 1) & ~skip) {
            long at = state + Lattice.offset(i);
            double low = layout.get(at);
            double high = layout.get(at + stride);
            layout.set(at, low + odds * high);
            layout.set(at + stride, high + odds * low);
        }
    }

    private void flipTwo(long state, double r0, double r1, int frequency) {
        long s0 = Lattice.offset(1 << frequency);
        long s1 = Lattice.offset(2 << frequency);
        int skip = 3 << frequency;
        for (int i = 0; i < lattice.states; i = ((i | skip) + 1) & ~skip) {
            long at = state + Lattice.offset(i);
            double a0 = layout.get(at);
            double a1 = layout.get(at + s0);
            double a2 = layout.get(at + s1);
            double a3 = layout.get(at + s0 + s1);
            double b0 = a0 + r0 * a1;
            double b1 = a1 + r0 * a0;
            double b2 = a2 + r0 * a3;
            double b3 = a3 + r0 * a2;
            layout.set(at, b0 + r1 * b2);
            layout.set(at + s0, b1 + r1 * b3);
            layout.set(at + s1, b2 + r1 * b0);
            layout.set(at + s0 + s1, b3 + r1 * b1);
        }
    }

    private void mixPair(long state, double[] chances, int frequency) {
        double stay = chances[5 * frequency];
        double w = chances[5 * frequency + 1];
        double v = chances[5 * frequency + 2];
        double u = chances[5 * frequency + 3];
        double z = chances[5 * frequency + 4];
        long s0 = Lattice.offset(lattice.place(frequency, 1));
        long s1 = Lattice.offset(lattice.place(frequency, 3));
        int skip = lattice.place(frequency, 2);
        for (int i = 0; i < lattice.states; i = ((i | skip) + 1) & ~skip) {
            long at = state + Lattice.offset(i);
            double ll = layout.get(at);
            double hl = layout.get(at + s0);
            double hh = layout.get(at + s1);
            double lh = layout.get(at + s0 + s1);
            double toSame = w * (ll + hh) + v * (hl + lh);
            double toApart = u * (ll + hh) + z * (hl + lh);
            layout.set(at, stay * ll + toSame);
            layout.set(at + s0, stay * hl + toApart);
            layout.set(at + s1, stay * hh + toSame);
            layout.set(at + s0 + s1, stay * lh + toApart);
        }
    }

    @Override
    void weights(long row, double xx, double yy, double xy, double shift, double scale) {
        long stride = layout.rowBytes;
        for (long at = 0; at < (lattice.levels - 1L) * Double.BYTES; at = (at | 7) + 1) {
            long terms = layout.levelTerms + at;
            double gap = layout.get(terms)
                    + layout.get(terms + stride) * xx
                    + layout.get(terms + 2 * stride) * yy
                    + layout.get(terms + 3 * stride) * xy
                    - shift;
            double weight = gap < Exp.NEGLIGIBLE ? 0 : scale * Exp.of(gap);
            layout.set(row + at, weight);
        }
        layout.set(row + (lattice.levels - 1L) * Double.BYTES, scale);
    }

    @Override
    double dot(long first, long second, long bytes) {
        double even = 0;
        double odd = 0;
        for (long at = 0; at < bytes; at += 2 * Double.BYTES) {
            even += layout.get(first + at) * layout.get(second + at);
            odd += layout.get(first + at + Double.BYTES) * layout.get(second + at + Double.BYTES);
        }
        return even + odd;
    }
}
