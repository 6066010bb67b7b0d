package io.regimevol.internal.shock;

import io.regimevol.PathSampler;
import java.util.random.RandomGenerator;

/** A sampler whose errors move its later variances, and which can show them one period at a time. */
public interface SteppedSampler extends PathSampler {
    /** One future in the making. Each period draws its variance, and then its error. */
    interface Steps {
        /** Draws whatever is hidden in the next period, and returns the variance of its shock. */
        double drawVariance(RandomGenerator random);

        /** Ends the period whose variance this is, and returns its shock over its deviation. */
        double drawError(ShockLaw law, double variance, RandomGenerator random);
    }

    /** Returns the law of the errors. */
    ShockLaw law();

    /** Starts a future at the frozen state. */
    Steps start(RandomGenerator random);
}
