package io.regimevol.kernel;

import java.util.ArrayList;
import java.util.List;

/** One sweep over the states that holds a few of their bits in registers. Plans list the widest pass first. */
final class LatticePass {
    final int bits;

    /** The size of the aligned blocks of states that the pass mixes within. */
    final int span;

    /** The bits that an iteration covers, and its loop therefore steps over. */
    final int skip;

    final long stride0;
    final long stride1;
    final long stride2;
    final long stride3;

    /** The offsets of the frequencies' slots. */
    final long slot0;

    final long slot1;
    final long slot2;

    private LatticePass(Lattice lattice, int[] positions, int[] frequencies) {
        bits = positions.length;
        int mask = 0;
        long[] strides = new long[4];
        for (int i = 0; i < bits; i++) {
            mask |= 1 << positions[i];
            strides[i] = Lattice.offset(1 << positions[i]);
        }
        span = 2 * Integer.highestOneBit(mask);
        skip = mask | (lattice.lanes - 1);
        stride0 = strides[0];
        stride1 = strides[1];
        stride2 = strides[2];
        stride3 = strides[3];
        slot0 = frequencies[0] * LatticeMemory.SLOT;
        slot1 = frequencies[Math.min(1, frequencies.length - 1)] * LatticeMemory.SLOT;
        slot2 = frequencies[frequencies.length - 1] * LatticeMemory.SLOT;
    }

    /** Threes where possible, then twos. The lanes and the next two bits are left to the last sweep. */
    static LatticePass[] singleMixes(Lattice lattice) {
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

    static LatticePass[] pairMixes(Lattice lattice) {
        return pairs(lattice, 2);
    }

    static LatticePass[] pairCorrelations(Lattice lattice) {
        return pairs(lattice, 1);
    }

    private static LatticePass[] pairs(Lattice lattice, int mostFrequencies) {
        List<LatticePass> passes = new ArrayList<>();
        for (int end = lattice.frequencies; end > lattice.laneBits; end -= mostFrequencies) {
            int[] frequencies = new int[Math.min(mostFrequencies, end - lattice.laneBits)];
            int[] positions = new int[2 * frequencies.length];
            for (int i = 0; i < frequencies.length; i++) {
                frequencies[i] = end - frequencies.length + i;
                positions[2 * i] = lattice.bit(frequencies[i], 0);
                positions[2 * i + 1] = lattice.bit(frequencies[i], 1);
            }
            passes.add(new LatticePass(lattice, positions, frequencies));
        }
        return passes.toArray(new LatticePass[0]);
    }
}
