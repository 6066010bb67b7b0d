package io.regimevol.kernel.lattice;

import io.regimevol.kernel.memory.OffHeap;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A chain with the expectations that its forecasts are made of. A sum over horizons is linear in the states, so its
 * coefficients are kept, and asking again after an update costs one inner product however long the horizon.
 */
public final class LatticeForecaster {
    public static final int PINNED_LEVELS = VectorNextLevels.FREQUENCIES + 1;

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
    private final double[] levels;
    private final double[] high;

    /** Only where the states are one tile of one series. */
    private final @Nullable VectorNextLevels nextLevels;

    /** The first so many keys are never replaced. */
    private int pinned;

    private int nextToReplace;

    public LatticeForecaster(OffHeap owner, Lattice lattice, MomentFactors moments) {
        this.moments = moments;
        states = lattice.states;
        keys = new long[states > MOST_KEPT_STATES ? 0 : lattice.pair ? 18 : 8];
        Arrays.fill(keys, -1);
        chain = new LatticeChain(owner, lattice, keys.length);
        factors = new double[lattice.frequencies * lattice.values()];
        levels = new double[Math.max(PINNED_LEVELS, lattice.levels)];
        high = new double[Math.max(VectorSingleMarginals.DOTS + lattice.lanes, lattice.frequencies * lattice.series())];
        boolean small =
                lattice.lanes > 1 && lattice.secondMask == 0 && lattice.frequencies <= VectorNextLevels.FREQUENCIES;
        nextLevels = small ? new VectorNextLevels(chain.layout) : null;
    }

    /** Sets the model, as {@link LatticeChain#define} does. */
    public void define(double[] transition, double[] levelTerms, double[] startLaw) {
        chain.define(transition, levelTerms, startLaw);
        if (nextLevels != null) {
            nextLevels.define(chain.regular);
        }
    }

    public LatticeChain chain() {
        return chain;
    }

    /** Returns the probability of each level after the next step, at the start of an array that is reused. */
    public double[] predictedLevels() {
        if (nextLevels == null) {
            chain.predictLevels(levels);
        } else {
            predictLevels(levels, 0);
        }
        return levels;
    }

    /** Returns the probability that each component is high, the first series' frequencies first, in the same way. */
    public double[] highProbabilities() {
        if (nextLevels == null) {
            chain.marginals.write(chain.current, high);
        } else {
            sumTile(chain.current, chain.current);
        }
        return high;
    }

    /** Keeps a moment's sums from the first horizon to each of these for {@link #pinnedSums}, and tells whether it could. */
    public boolean pin(int moment, int[] lastHorizons) {
        if (nextLevels == null || lastHorizons.length >= keys.length) {
            return false;
        }
        Arrays.fill(keys, -1);
        pinned = 0;
        for (int horizon : lastHorizons) {
            nextToReplace = pinned;
            keep(moment, 1, horizon);
            pinned++;
        }
        return true;
    }

    /** Writes {@link #predictedLevels} where sums are pinned. It fills {@link #PINNED_LEVELS} places, those past the last level with 0. */
    public void predictLevels(double[] into, int first) {
        Objects.requireNonNull(nextLevels).write(chain.current, 1 / chain.mass, into, first);
    }

    /** Writes the pinned sums times a unit, and returns {@link #highProbabilities}, all to the same last bit as if asked apart. */
    public double[] pinnedSums(double unit, double[] into, int first) {
        for (int i = 0; i < pinned; i = (i | 1) + 1) {
            sumTile(chain.layout.buffer(2 + i), chain.layout.buffer(3 + i));
            into[first + i] = unit * high[VectorSingleMarginals.DOTS];
            if (i + 1 < pinned) {
                into[first + i + 1] = unit * high[VectorSingleMarginals.DOTS + 1];
            }
        }
        return high;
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
            return chain.loops.dot(chain.current, coefficients, chain.layout.stateBytes) * (1 / chain.mass);
        }
        double sum = 0;
        for (int horizon = firstHorizon; horizon <= lastHorizon; horizon++) {
            sum += once(moment, horizon);
        }
        return sum;
    }

    private long coefficients(int moment, int firstHorizon, int lastHorizon) {
        long key = key(moment, firstHorizon, lastHorizon);
        for (int i = 0; i < keys.length; i++) {
            if (keys[i] == key) {
                return chain.layout.buffer(2 + i);
            }
        }
        return keep(moment, firstHorizon, lastHorizon);
    }

    private static long key(int moment, int firstHorizon, int lastHorizon) {
        return ((long) moment << 48) | ((long) firstHorizon << 24) | lastHorizon;
    }

    private long keep(int moment, int firstHorizon, int lastHorizon) {
        long buffer = chain.layout.buffer(2 + nextToReplace);
        keys[nextToReplace] = key(moment, firstHorizon, lastHorizon);
        nextToReplace = pinned + (nextToReplace + 1 - pinned) % (keys.length - pinned);
        chain.layout.fill(buffer, chain.layout.stateBytes, 0);
        for (int horizon = firstHorizon; horizon <= lastHorizon; horizon++) {
            moments.factors(moment, horizon, factors);
            chain.products.addTo(buffer, factors);
        }
        return buffer;
    }

    private void sumTile(long first, long second) {
        VectorSingleMarginals.sum(chain.layout.memory, chain.current, states, first, second, 1 / chain.mass, 1, high);
    }
}
