package io.regimevol.kernel.lattice;

import io.regimevol.kernel.memory.OffHeap;
import java.util.Arrays;

/**
 * A chain with the expectations that its forecasts are made of. A sum over horizons is linear in the states, so its
 * coefficients are kept, and asking again after an update costs one inner product however long the horizon.
 */
public final class LatticeForecaster {
    private static final int MOST_KEPT_STATES = 1 << 16;
    private static final long MOST_KEPT_WORK = 1L << 28;

    /** Describes what is forecast. */
    @FunctionalInterface
    public interface MomentFactors {
        /** Writes, for each frequency and each of its values now, the expected factor of a moment at a horizon. */
        void factors(int moment, int horizon, double[] into);
    }

    private final LatticeChain chain;
    private final MomentFactors moments;
    private final double[] factors;
    private final long[] keys;
    private final int states;
    private int nextToReplace;

    public LatticeForecaster(OffHeap owner, Lattice lattice, MomentFactors moments) {
        this.moments = moments;
        states = lattice.states;
        keys = new long[states > MOST_KEPT_STATES ? 0 : lattice.pair ? 18 : 8];
        Arrays.fill(keys, -1);
        chain = new LatticeChain(owner, lattice, keys.length);
        factors = new double[lattice.frequencies * lattice.values()];
    }

    public LatticeChain chain() {
        return chain;
    }

    /** Returns a moment's expectation at one horizon, keeping nothing. */
    public double once(int moment, int horizon) {
        moments.factors(moment, horizon, factors);
        return chain.products.dot(chain.current, factors) / chain.mass;
    }

    /** Returns the sum of a moment's expectations over a range of horizons, both below 2^24. */
    public double sum(int moment, int firstHorizon, int lastHorizon) {
        if (keys.length > 0 && (lastHorizon - firstHorizon + 1L) * states <= MOST_KEPT_WORK) {
            long coefficients = coefficients(moment, firstHorizon, lastHorizon);
            return chain.loops.dot(chain.current, coefficients, chain.layout.stateBytes) / chain.mass;
        }
        double sum = 0;
        for (int horizon = firstHorizon; horizon <= lastHorizon; horizon++) {
            sum += once(moment, horizon);
        }
        return sum;
    }

    private long coefficients(int moment, int firstHorizon, int lastHorizon) {
        long key = ((long) moment << 48) | ((long) firstHorizon << 24) | lastHorizon;
        for (int i = 0; i < keys.length; i++) {
            if (keys[i] == key) {
                return chain.layout.buffer(2 + i);
            }
        }
        long buffer = chain.layout.buffer(2 + nextToReplace);
        keys[nextToReplace] = key;
        nextToReplace = (nextToReplace + 1) % keys.length;
        chain.layout.fill(buffer, chain.layout.stateBytes, 0);
        for (int horizon = firstHorizon; horizon <= lastHorizon; horizon++) {
            moments.factors(moment, horizon, factors);
            chain.products.addTo(buffer, factors);
        }
        return buffer;
    }
}
