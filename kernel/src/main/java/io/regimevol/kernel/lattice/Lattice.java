package io.regimevol.kernel.lattice;

import io.regimevol.kernel.memory.Backend;

/**
 * The shape of a state made of independent frequencies, each with one binary component per series. A state's level
 * counts its high components by group, and is all that its density depends on.
 *
 * <p>One series has a bit per frequency, set where the component is high. A pair has two: the first is set where the two
 * components are apart, and the second where the second series' is high. With the first bit in the lanes, the sums that
 * the transition needs are then plain vector sums.
 */
public final class Lattice {
    /** The states that lie next to each other in memory, and their bytes: see {@link #offset}. */
    static final int PAGE_STATES = 512;

    static final int PAGE = PAGE_STATES * Double.BYTES;

    final int frequencies;
    final boolean pair;
    final int states;
    final int levels;
    final int firstMask;
    final int secondMask;
    final int secondStep;

    /** 1 where the state is too small to fill the vector loops. */
    final int lanes;

    final int laneBits;

    private Lattice(int frequencies, boolean pair, boolean lastApart) {
        Backend.check();
        this.frequencies = frequencies;
        this.pair = pair;
        states = 1 << (pair ? 2 * frequencies : frequencies);
        int ordinaryStates = lastApart ? states >> 1 : states;
        boolean fills = pair ? frequencies >= 3 : ordinaryStates >= 4 * Backend.LANES;
        lanes = fills ? Backend.LANES : 1;
        laneBits = Integer.numberOfTrailingZeros(lanes);
        int mask = states - ordinaryStates;
        for (int frequency = 0; pair && frequency < frequencies; frequency++) {
            mask |= 1 << bit(frequency, 1);
        }
        secondMask = mask;
        firstMask = (states - 1) & ~secondMask;
        secondStep = Integer.bitCount(firstMask) + 1;
        levels = secondStep * (Integer.bitCount(secondMask) + 1);
    }

    /** One series. With {@code lastApart}, the last frequency forms a second group of its own. */
    public static Lattice single(int frequencies, boolean lastApart) {
        return new Lattice(frequencies, false, lastApart);
    }

    /** Two series, each a group. */
    public static Lattice pair(int frequencies) {
        return new Lattice(frequencies, true, false);
    }

    /** Returns small numbers of frequencies that between them run every pass, over one block and over several. */
    public static int[] representativeSizes(boolean pair) {
        int lanes = Integer.numberOfTrailingZeros(Backend.LANES);
        return pair
                ? new int[] {3, 4, 5, 6, 7}
                : new int[] {lanes + 2, lanes + 3, lanes + 5, lanes + 6, lanes + 7, lanes + 8, 13};
    }

    public int series() {
        return pair ? 2 : 1;
    }

    /** Returns the values that one frequency can take. A pair's are LL, HL, LH, HH, the first series' letter first. */
    public int values() {
        return pair ? 4 : 2;
    }

    public int states() {
        return states;
    }

    public int levels() {
        return levels;
    }

    /** Returns how many components of the first group (0) or the second (1) are high on a level. */
    public int highOn(int level, int group) {
        return group == 0 ? level % secondStep : level / secondStep;
    }

    /** A pair's lowest frequencies put their first bits in the lanes, and their second bits just above those. */
    int bit(int frequency, int second) {
        if (!pair) {
            return frequency;
        }
        return frequency < laneBits ? frequency + second * laneBits : 2 * frequency + second;
    }

    /** Returns the state in which one frequency has {@code value} and all else is low. */
    int place(int frequency, int value) {
        int second = value >> 1;
        return (((value & 1) ^ second) << bit(frequency, 0)) | (second << bit(frequency, 1));
    }

    /** Returns the state whose frequencies' values are the digits of {@code number}, the first frequency's lowest. */
    int stateOf(int number) {
        if (!pair) {
            return number;
        }
        int state = 0;
        for (int frequency = 0; frequency < frequencies; frequency++) {
            state |= place(frequency, (number >> (2 * frequency)) & 3);
        }
        return state;
    }

    int level(int state) {
        int second = state & secondMask;
        int first = state;
        if (pair) {
            int lowest = (1 << (2 * laneBits)) - 1;
            first ^= ((second & lowest) >> laneBits) | ((second & ~lowest) >> 1);
        }
        return Integer.bitCount(first & firstMask) + secondStep * Integer.bitCount(second);
    }

    /**
     * Returns a state's byte offset. A spare cache line after every 4 KB, and another after every 256 KB, keeps the
     * power-of-two strides of a pass out of one cache set. The offsets of disjoint bits add up.
     */
    static long offset(int state) {
        return (long) (state + (((state >> 9) + (state >> 15)) << 3)) << 3;
    }
}
