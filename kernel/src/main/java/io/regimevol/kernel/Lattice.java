package io.regimevol.kernel;

/**
 * The shape of a state made of independent frequencies, each with one binary component per series. A state's number has
 * one bit per component, set where it is high, in an order that is the same at every vector width. Its level counts its
 * high components by group, and is all that its density depends on.
 */
public final class Lattice {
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
        int mask = lastApart ? states >> 1 : 0;
        for (int frequency = 0; pair && frequency < frequencies; frequency++) {
            mask |= 1 << bit(frequency, 1);
        }
        secondMask = mask;
        firstMask = (states - 1) & ~secondMask;
        secondStep = Integer.bitCount(firstMask) + 1;
        levels = secondStep * (Integer.bitCount(secondMask) + 1);
        boolean fills = pair ? frequencies >= 3 : firstMask + 1 >= 4 * Backend.LANES;
        lanes = fills ? Backend.LANES : 1;
        laneBits = Integer.numberOfTrailingZeros(lanes);
    }

    /** One series. With {@code lastApart}, the last frequency forms a second group of its own. */
    public static Lattice single(int frequencies, boolean lastApart) {
        return new Lattice(frequencies, false, lastApart);
    }

    /** Two series, each a group. */
    public static Lattice pair(int frequencies) {
        return new Lattice(frequencies, true, false);
    }

    public int frequencies() {
        return frequencies;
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

    /** A pair's lowest three frequencies put the first series in bits 0 to 2, the lanes, and the second in 3 to 5. */
    int bit(int frequency, int series) {
        if (!pair) {
            return frequency;
        }
        int split = Math.min(frequencies, 3);
        return frequency < split ? frequency + series * split : 2 * frequency + series;
    }

    /** Returns the bits of the state in which one frequency has {@code value} and all else is low. */
    int place(int frequency, int value) {
        return ((value & 1) << bit(frequency, 0)) | ((value >> 1) << bit(frequency, 1));
    }

    /** Returns the value that one frequency has in a state. */
    public int valueOf(int state, int frequency) {
        int first = (state >> bit(frequency, 0)) & 1;
        return pair ? first + 2 * ((state >> bit(frequency, 1)) & 1) : first;
    }

    int level(int state) {
        return Integer.bitCount(state & firstMask) + secondStep * Integer.bitCount(state & secondMask);
    }

    /**
     * Returns a state's byte offset. A spare cache line after every 4 KB, and another after every 256 KB, keeps the
     * power-of-two strides of a pass out of one cache set. The offsets of disjoint bits add up.
     */
    static long offset(int state) {
        return (long) (state + (((state >> 9) + (state >> 15)) << 3)) << 3;
    }
}
