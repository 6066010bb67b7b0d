package io.regimevol.kernel.lattice;

import java.util.ArrayList;
import java.util.List;

/** One sweep over the states that holds a few of their bits in registers. Plans list the widest pass first. */
final class LatticePass {
    final int bits;

    /** The size of the aligned blocks of states that the pass mixes within. */
    final int span;

    /** The bits of a state that the loop over pages steps over, and those of a byte offset that the loop in a page does. */
    final int pageSkip;

    final int byteSkip;

    final long stride0;
    final long stride1;
    final long stride2;

    /** The frequencies, where the lattice's number of them stands for none. */
    final int frequency0;

    final int frequency1;
    final int frequency2;

    private LatticePass(Lattice lattice, int[] positions, int[] frequencies) {
        bits = positions.length;
        int mask = 0;
        long[] strides = new long[Math.max(3, bits)];
        for (int i = 0; i < bits; i++) {
            mask |= 1 << positions[i];
            strides[i] = Lattice.offset(1 << positions[i]);
        }
        span = 2 * Integer.highestOneBit(mask);
        pageSkip = mask | (Lattice.PAGE_STATES - 1);
        byteSkip = ((mask | (lattice.lanes - 1)) & (Lattice.PAGE_STATES - 1)) * Double.BYTES | (Double.BYTES - 1);
        stride0 = strides[0];
        stride1 = strides[1];
        stride2 = strides[2];
        frequency0 = frequencies[0];
        frequency1 = frequencies[Math.min(1, frequencies.length - 1)];
        frequency2 = frequencies[frequencies.length - 1];
    }

    /** Threes where possible, then twos, or four if that is all. The lanes and the next two bits are left to the last sweep. */
    static LatticePass[] singleMixes(Lattice lattice) {
        if (lattice.frequencies == lattice.laneBits + 6) {
            return new LatticePass[] {single(lattice, lattice.laneBits + 2, 4)};
        }
        List<LatticePass> passes = new ArrayList<>();
        for (int first = lattice.laneBits + 2; first < lattice.frequencies; ) {
            int left = lattice.frequencies - first;
            int bits = left >= 3 && left != 4 ? 3 : 2;
            passes.addFirst(single(lattice, first, bits));
            first += bits;
        }
        return passes.toArray(new LatticePass[0]);
    }

    static LatticePass[] singleCorrelations(Lattice lattice) {
        List<LatticePass> passes = new ArrayList<>();
        for (int first = lattice.laneBits + 2; first < lattice.frequencies; first += 3) {
            passes.addFirst(single(lattice, first, 3));
        }
        return passes.toArray(new LatticePass[0]);
    }

    /** Where too few frequencies are left, the pass reaches down to bits already done and gives them the spare slot. */
    private static LatticePass single(Lattice lattice, int first, int bits) {
        int[] positions = new int[bits];
        int[] frequencies = new int[bits];
        for (int i = 0; i < bits; i++) {
            positions[i] = Math.min(first, lattice.frequencies - bits) + i;
            frequencies[i] = positions[i] < first ? lattice.frequencies : positions[i];
        }
        return new LatticePass(lattice, positions, frequencies);
    }

    /** One pass for each frequency above the lanes. */
    static LatticePass[] pairs(Lattice lattice) {
        List<LatticePass> passes = new ArrayList<>();
        for (int frequency = lattice.laneBits; frequency < lattice.frequencies; frequency++) {
            int[] positions = {lattice.bit(frequency, 0), lattice.bit(frequency, 1)};
            passes.addFirst(new LatticePass(lattice, positions, new int[] {frequency}));
        }
        return passes.toArray(new LatticePass[0]);
    }
}
