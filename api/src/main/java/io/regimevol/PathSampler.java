package io.regimevol;

import java.util.random.RandomGenerator;

/** Draws futures from a frozen filter state. Immutable: threads may share it, each with its own generator. */
@FunctionalInterface
public interface PathSampler {
    /**
     * The law of the summed return given one drawn path. Shocks that do not feed back into volatility are left
     * undrawn, which makes averages over paths far more precise than drawn returns would be.
     *
     * @param mean the mean of the summed return given the path
     * @param variance its variance given the path
     * @param degreesOfFreedom those of its Student's t law, scaled to that variance; infinite for a normal law
     * @param integratedVariance the sum of the periods' conditional variances along the path
     */
    record Path(double mean, double variance, double degreesOfFreedom, double integratedVariance) {
        /** Returns a path along which no shock was drawn, so that the summed return is normal. */
        public static Path normal(double mean, double variance) {
            return new Path(mean, variance, Double.POSITIVE_INFINITY, variance);
        }
    }

    /** Draws the next {@code horizon} periods. */
    Path draw(int horizon, RandomGenerator random);
}
