package io.regimevol.kernel;

/** The lattice loops without the Vector API. They also serve states too small to fill the vector loops. */
final class ScalarLatticeLoops extends LatticeLoops {
    ScalarLatticeLoops(LatticeMemory layout) {
        super(layout);
    }

    @Override
    double step(long state, long factors, long table, boolean mixing) {
        for (int frequency = 0; mixing && frequency < lattice.frequencies; frequency += lattice.pair ? 1 : 2) {
            long slot = factors + frequency * LatticeMemory.SLOT;
            if (lattice.pair) {
                mixPair(state, slot, frequency);
            } else if (frequency + 1 < lattice.frequencies) {
                flipTwo(state, slot, frequency);
            } else {
                flipOne(state, slot, frequency);
            }
        }
        double mass = 0;
        for (int i = 0; i < lattice.states; i++) {
            long at = state + Lattice.offset(i);
            double weighed = layout.get(at) * layout.get(table + (long) lattice.level(i) * Double.BYTES);
            layout.set(at, weighed);
            mass += weighed;
        }
        return mass;
    }

    private void flipOne(long state, long slot, int frequency) {
        double odds = layout.get(slot);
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

    private void flipTwo(long state, long slot, int frequency) {
        double r0 = layout.get(slot);
        double r1 = layout.get(slot + LatticeMemory.SLOT);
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

    private void mixPair(long state, long slot, int frequency) {
        double stay = layout.get(slot + LatticeTransition.STAY);
        double w = layout.get(slot + LatticeTransition.W);
        double v = layout.get(slot + LatticeTransition.V);
        double u = layout.get(slot + LatticeTransition.U);
        double z = layout.get(slot + LatticeTransition.Z);
        long s0 = Lattice.offset(lattice.place(frequency, 1));
        long s1 = Lattice.offset(lattice.place(frequency, 2));
        int skip = lattice.place(frequency, 3);
        for (int i = 0; i < lattice.states; i = ((i | skip) + 1) & ~skip) {
            long at = state + Lattice.offset(i);
            double ll = layout.get(at);
            double hl = layout.get(at + s0);
            double lh = layout.get(at + s1);
            double hh = layout.get(at + s0 + s1);
            double toSame = w * (ll + hh) + v * (hl + lh);
            double toApart = u * (ll + hh) + z * (hl + lh);
            layout.set(at, stay * ll + toSame);
            layout.set(at + s0, stay * hl + toApart);
            layout.set(at + s1, stay * lh + toApart);
            layout.set(at + s0 + s1, stay * hh + toSame);
        }
    }

    @Override
    double weights(long row, double xx, double yy, double xy, double scale) {
        long bytes = (long) lattice.levels * Double.BYTES;
        long stride = layout.rowBytes;
        double top = Double.NEGATIVE_INFINITY;
        for (long at = 0; at < bytes; at += Double.BYTES) {
            long terms = layout.levelTerms + at;
            double logDensity = layout.get(terms)
                    + layout.get(terms + stride) * xx
                    + layout.get(terms + 2 * stride) * yy
                    + layout.get(terms + 3 * stride) * xy;
            layout.set(row + at, logDensity);
            top = logDensity > top ? logDensity : top;
        }
        for (long at = 0; at < bytes; at += Double.BYTES) {
            double gap = layout.get(row + at) - top;
            double weight = gap < NEGLIGIBLE ? 0 : scale * Math.exp(gap);
            layout.set(row + at, weight);
            layout.set(layout.table + at, weight);
        }
        return top;
    }

    @Override
    void spread(long row) {
        layout.copy(row, layout.table, (long) lattice.levels * Double.BYTES);
    }

    @Override
    void sumLevels(long state) {
        layout.fill(layout.levelSums, layout.tableBytes, 0);
        for (int i = 0; i < lattice.states; i++) {
            layout.add(
                    layout.levelSums + (long) lattice.level(i) * Double.BYTES, layout.get(state + Lattice.offset(i)));
        }
    }

    @Override
    void correlate(long forward, long backward) {
        for (int frequency = 0; frequency < lattice.frequencies; frequency++) {
            long sums = layout.transitionSums + frequency * LatticeMemory.SLOT;
            if (lattice.pair) {
                correlatePair(forward, backward, frequency, sums);
                continue;
            }
            int skip = 1 << frequency;
            long stride = Lattice.offset(skip);
            double sum = 0;
            for (int i = 0; i < lattice.states; i = ((i | skip) + 1) & ~skip) {
                long at = Lattice.offset(i);
                sum += layout.get(backward + at) * layout.get(forward + at + stride)
                        + layout.get(backward + at + stride) * layout.get(forward + at);
            }
            layout.add(sums, sum);
        }
    }

    private void correlatePair(long forward, long backward, int frequency, long sums) {
        long s0 = Lattice.offset(lattice.place(frequency, 1));
        long s1 = Lattice.offset(lattice.place(frequency, 2));
        int skip = lattice.place(frequency, 3);
        double sameSame = 0;
        double sameApart = 0;
        double apartSame = 0;
        double apartApart = 0;
        for (int i = 0; i < lattice.states; i = ((i | skip) + 1) & ~skip) {
            long f = forward + Lattice.offset(i);
            long b = backward + Lattice.offset(i);
            double forwardSame = layout.get(f) + layout.get(f + s0 + s1);
            double forwardApart = layout.get(f + s0) + layout.get(f + s1);
            double backwardSame = layout.get(b) + layout.get(b + s0 + s1);
            double backwardApart = layout.get(b + s0) + layout.get(b + s1);
            sameSame += backwardSame * forwardSame;
            sameApart += backwardSame * forwardApart;
            apartSame += backwardApart * forwardSame;
            apartApart += backwardApart * forwardApart;
        }
        layout.add(sums, sameSame);
        layout.add(sums + 64, sameApart);
        layout.add(sums + 128, apartSame);
        layout.add(sums + 192, apartApart);
    }

    @Override
    void harvest(long forward, long backward, double xx, double yy, double xy) {
        for (int i = 0; i < lattice.states; i++) {
            long at = Lattice.offset(i);
            long level = (long) lattice.level(i) * Double.BYTES;
            double future = layout.get(backward + at);
            layout.add(layout.levelSums + level, future * layout.get(forward + at));
            layout.set(backward + at, future * layout.get(layout.table + level));
        }
        for (long level = 0; level < (long) lattice.levels * Double.BYTES; level += Double.BYTES) {
            double mass = layout.get(layout.levelSums + level);
            layout.set(layout.levelSums + level, 0);
            layout.add(layout.levelMoments + level, mass);
            layout.add(layout.levelMoments + layout.tableBytes + level, mass * xx);
            layout.add(layout.levelMoments + 2 * layout.tableBytes + level, mass * yy);
            layout.add(layout.levelMoments + 3 * layout.tableBytes + level, mass * xy);
        }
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
