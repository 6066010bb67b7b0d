package io.regimevol.internal.family.duration;

import io.regimevol.kernel.duration.DurationChain;
import io.regimevol.kernel.duration.DurationFilter;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Draws paths of a duration chain from a frozen law. Immutable. */
public final class RegimeSampler {
    private final DurationChain chain;
    private final double[] cumulative;

    private RegimeSampler(DurationChain chain, double[] law) {
        this.chain = chain;
        cumulative = law;
        for (int i = 1; i < law.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
    }

    public static RegimeSampler ergodic(DurationChain chain) {
        return new RegimeSampler(chain, chain.ergodicLaw());
    }

    public static RegimeSampler from(DurationChain chain, DurationFilter filter) {
        double[] law = new double[chain.states()];
        filter.law(law);
        return new RegimeSampler(chain, law);
    }

    /** Draws the present state. */
    public int first(RandomGenerator random) {
        double target = (1 - random.nextDouble()) * cumulative[cumulative.length - 1];
        int found = Arrays.binarySearch(cumulative, target);
        int state = found < 0 ? -found - 1 : found;
        // An exact hit may land on any of a run of states without mass.
        while (state > 0 && cumulative[state - 1] == cumulative[state]) {
            state--;
        }
        return state;
    }

    public int next(int state, RandomGenerator random) {
        return random.nextDouble() < chain.leave(state) ? DurationChain.afterLeaving(state) : chain.afterStaying(state);
    }
}
