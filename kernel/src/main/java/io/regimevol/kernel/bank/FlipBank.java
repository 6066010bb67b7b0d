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
    static final int ODDS = 8;

    final int frequencies;

    /** Two fields a level, then the states, then each state's expected next variance. */
    final int termsField;

    final int statesField;
    private final int states;

    public FlipBank(int instruments, int frequencies) {
        super(instruments, ODDS + 3 * frequencies + 2 + (2 << frequencies));
        this.frequencies = frequencies;
        termsField = ODDS + frequencies;
        statesField = termsField + 2 * (frequencies + 1);
        states = 1 << frequencies;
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
            set(instrument, ODDS + frequency, flips[frequency] / (1 - flips[frequency]));
            scale *= 1 - flips[frequency];
        }
        set(instrument, SCALE, scale);
        for (int term = 0; term < 2; term++) {
            double top = levelTerms[4 * frequencies + term];
            set(instrument, TOP_CONSTANT + term, top);
            for (int level = 0; level <= frequencies; level++) {
                set(instrument, termsField + 2 * level + term, levelTerms[4 * level + term] - top);
            }
        }
        for (int state = 0; state < states; state++) {
            double variance = unit;
            for (int frequency = 0; frequency < frequencies; frequency++) {
                variance *= varianceFactors[2 * frequency + ((state >> frequency) & 1)];
            }
            set(instrument, statesField + states + state, variance);
        }
    }

    @Override
    void step() {
        for (int first = 0; first < capacity(); first += Backend.LANES) {
            VectorFlipBank.step(this, first);
        }
    }

    @Override
    public double variance(int instrument) {
        return get(instrument, EXPECTATION);
    }

    @Override
    public double logLikelihood(int instrument, long observations) {
        return get(instrument, SHIFTS) + logOfProduct(instrument, MASSES);
    }

    @Override
    public void getState(int instrument, double[] into) {
        for (int state = 0; state < states; state++) {
            into[state] = get(instrument, statesField + state);
        }
        into[states] = get(instrument, MASS);
    }

    @Override
    public void setState(int instrument, double[] values) {
        double expectation = 0;
        for (int state = 0; state < states; state++) {
            set(instrument, statesField + state, values[state]);
            expectation += values[state] * get(instrument, statesField + states + state);
        }
        set(instrument, MASS, values[states]);
        set(instrument, EXPECTATION, expectation / values[states]);
        set(instrument, SHIFTS, 0);
        restartProduct(instrument, MASSES);
    }
}
