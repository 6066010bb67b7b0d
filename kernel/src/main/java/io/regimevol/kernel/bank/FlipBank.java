package io.regimevol.kernel.bank;

import io.regimevol.kernel.lattice.LatticeChain;
import io.regimevol.kernel.memory.Backend;

/** A bank of one-series lattice chains. Weights are taken relative to the top level, as {@link LatticeChain} does. */
public final class FlipBank extends Bank {
    /** Beyond this, a block's states leave the first-level cache, and one chain fills the lanes as well. */
    public static final int MOST_FREQUENCIES = 7;

    static final int SCALE = 0;
    static final int MASS = 1;
    static final int EXPECTATION = 2;
    static final int TOP_CONSTANT = 3;
    static final int TOP_SLOPE = 4;
    static final int SHIFTS = 5;
    static final int MASSES = 6;
    /** A record for each level follows, whose last field is the odds of the frequency with the same number. */
    static final int LEVELS = 8;

    static final int CONSTANT = 0;
    static final int SLOPE = 1;
    static final int WEIGHT = 2;
    static final int ODDS = 3;
    static final int LEVEL_FIELDS = 4;

    /** Then come the states, in groups of this many, and after each group its states' expected next variances. */
    static final int GROUP = 8;

    /** Each loop runs over so many bytes at a time, which the next loop then finds in the first-level cache. */
    private static final int RUN_BYTES = 8192;

    final int frequencies;
    final int statesField;
    final int groups;
    private final int states;

    public FlipBank(int instruments, int frequencies) {
        super(instruments, statesField(frequencies) + 2 * Math.max(GROUP, 1 << frequencies));
        this.frequencies = frequencies;
        statesField = statesField(frequencies);
        states = 1 << frequencies;
        groups = Math.ceilDiv(states, GROUP);
    }

    /** Fewer than three frequencies are padded with ones that never flip. */
    private static int statesField(int frequencies) {
        return LEVELS + LEVEL_FIELDS * (Math.max(frequencies, 3) + 1);
    }

    private int fieldOf(int state) {
        return statesField + 2 * state - state % GROUP;
    }

    /** Tells whether every state reaches every other easily enough to need no look at the masses before weighing. */
    public static boolean suits(double[] flips, double[] levelTerms) {
        double fall = levelTerms[0] - levelTerms[4 * flips.length];
        for (double flip : flips) {
            fall -= Math.log(flip);
        }
        return flips.length <= MOST_FREQUENCIES && fall < LatticeChain.SAFE_FALL;
    }

    /**
     * Sets an instrument's model, in the terms of {@link LatticeChain#define}.
     *
     * @param varianceFactors each frequency's factor of the next variance when low and when high, times {@code unit}
     */
    public void define(int instrument, double[] flips, double[] levelTerms, double[] varianceFactors, double unit) {
        double scale = 1;
        for (int frequency = 0; frequency < frequencies; frequency++) {
            set(instrument, LEVELS + LEVEL_FIELDS * frequency + ODDS, flips[frequency] / (1 - flips[frequency]));
            scale *= 1 - flips[frequency];
        }
        set(instrument, SCALE, scale);
        for (int term = 0; term < 2; term++) {
            double top = levelTerms[4 * frequencies + term];
            set(instrument, TOP_CONSTANT + term, top);
            for (int level = 0; level <= frequencies; level++) {
                set(instrument, LEVELS + LEVEL_FIELDS * level + CONSTANT + term, levelTerms[4 * level + term] - top);
            }
        }
        for (int state = 0; state < states; state++) {
            double variance = unit;
            for (int frequency = 0; frequency < frequencies; frequency++) {
                variance *= varianceFactors[2 * frequency + ((state >> frequency) & 1)];
            }
            set(instrument, fieldOf(state) + GROUP, variance);
        }
    }

    @Override
    void step() {
        int run = (int) Math.ceilDiv(RUN_BYTES, blockBytes) * Backend.LANES;
        for (int first = 0; first < capacity(); first += run) {
            int end = Math.min(first + run, capacity());
            VectorFlipBank.begin(this, first, end);
            VectorFlipBank.finish(this, first, end);
        }
    }

    @Override
    public double variance(int instrument) {
        return get(instrument, EXPECTATION) / get(instrument, MASS);
    }

    @Override
    public double logLikelihood(int instrument, long observations) {
        return get(instrument, SHIFTS) + logOfProduct(instrument, MASSES) + Math.log(get(instrument, MASS));
    }

    @Override
    public void getState(int instrument, double[] into) {
        for (int state = 0; state < states; state++) {
            into[state] = get(instrument, fieldOf(state));
        }
        into[states] = get(instrument, MASS);
    }

    @Override
    public void setState(int instrument, double[] values) {
        double expectation = 0;
        for (int state = 0; state < states; state++) {
            set(instrument, fieldOf(state), values[state]);
            expectation += values[state] * get(instrument, fieldOf(state) + GROUP);
        }
        set(instrument, MASS, values[states]);
        set(instrument, EXPECTATION, expectation);
        set(instrument, SHIFTS, 0);
        restartProduct(instrument, MASSES);
        // A mass joins the product a step later, and this one must not count.
        set(instrument, MASSES, 1 / values[states]);
    }
}
