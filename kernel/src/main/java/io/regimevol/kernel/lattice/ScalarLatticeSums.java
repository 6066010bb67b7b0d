package io.regimevol.kernel.lattice;

/** The lattice sums without the Vector API. */
final class ScalarLatticeSums extends LatticeSums {
    ScalarLatticeSums(LatticeMemory layout) {
        super(layout);
    }

    @Override
    void addLevels(long state) {
        for (int i = 0; i < lattice.states; i++) {
            layout.add(
                    layout.levelSums + (long) lattice.level(i) * Double.BYTES, layout.get(state + Lattice.offset(i)));
        }
    }

    @Override
    void gather(long forward, long backward, boolean correlating) {
        harvest(forward, backward);
        for (int frequency = 0; correlating && frequency < lattice.frequencies; frequency++) {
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
        long s1 = Lattice.offset(lattice.place(frequency, 3));
        int skip = lattice.place(frequency, 2);
        double sameSame = 0;
        double sameApart = 0;
        double apartSame = 0;
        double apartApart = 0;
        for (int i = 0; i < lattice.states; i = ((i | skip) + 1) & ~skip) {
            long f = forward + Lattice.offset(i);
            long b = backward + Lattice.offset(i);
            double forwardSame = layout.get(f) + layout.get(f + s1);
            double forwardApart = layout.get(f + s0) + layout.get(f + s0 + s1);
            double backwardSame = layout.get(b) + layout.get(b + s1);
            double backwardApart = layout.get(b + s0) + layout.get(b + s0 + s1);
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

    private void harvest(long forward, long backward) {
        for (int i = 0; i < lattice.states; i++) {
            long at = Lattice.offset(i);
            long level = (long) lattice.level(i) * Double.BYTES;
            layout.add(layout.levelSums + level, layout.get(backward + at) * layout.get(forward + at));
        }
    }

    @Override
    void foldLevels(double xx, double yy, double xy) {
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
    void drain(long table, double factor, double[] into) {
        for (int level = 0; level < lattice.levels; level++) {
            into[level] = factor * layout.get(table + (long) level * Double.BYTES);
        }
        layout.fill(table, layout.tableBytes, 0);
    }
}
