package io.regimevol.duration;

import io.regimevol.Model;

/**
 * A model driven by two hidden regimes, whose chance of lasting is logistic in how long they have lasted: (3.9) to
 * (3.12) of Maheu and McCurdy (2000). Immutable and thread-safe.
 *
 * <p>Regimes are 1 and 2, and durations count from 1. A duration past {@link #tau()} is treated as tau.
 */
public interface DurationModel extends Model {
    /** Returns the memory: the longest duration that the model tells apart. */
    int tau();

    /** Returns the probability that a regime which has lasted this long ends in the next period, (3.12). */
    double hazard(int regime, int duration);

    /** Returns the long-run probability of a regime at a duration; that at tau includes all longer ones. */
    double ergodicProbability(int regime, int duration);

    /** Returns the long-run probability of a regime. */
    default double ergodicProbability(int regime) {
        double sum = 0;
        for (int duration = 1; duration <= tau(); duration++) {
            sum += ergodicProbability(regime, duration);
        }
        return sum;
    }

    /** Returns the single most likely sequence of regimes given the whole sample, the future included. Allocates. */
    int[] mostLikelyRegimes(double[]... columns);
}
