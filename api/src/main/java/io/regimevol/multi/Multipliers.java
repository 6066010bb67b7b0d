package io.regimevol.multi;

/** The law of a volatility component, which has mean 1. */
public enum Multipliers {
    /** {@code m0} or {@code 2 - m0}, with equal probability. */
    BINOMIAL,
    /** Lognormal, with {@code s} the standard deviation of its logarithm. It always needs particles. */
    LOGNORMAL
}
