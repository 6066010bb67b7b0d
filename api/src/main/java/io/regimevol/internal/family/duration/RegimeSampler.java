package io.regimevol.internal.family.duration;

import io.regimevol.internal.shock.Categorical;
import io.regimevol.kernel.duration.DurationChain;
import io.regimevol.kernel.duration.DurationFilter;
import java.util.random.RandomGenerator;

/** Draws paths of a duration chain from a frozen law. Immutable. */
public final class RegimeSampler {
    private final DurationChain chain;
    private final Categorical states;

    private RegimeSampler(DurationChain chain, double[] law) {
        this.chain = chain;
        states = new Categorical(law);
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
        return states.quantile(1 - random.nextDouble());
    }

    public int next(int state, RandomGenerator random) {
        return random.nextDouble() < chain.leave(state) ? DurationChain.afterLeaving(state) : chain.afterStaying(state);
    }
}
