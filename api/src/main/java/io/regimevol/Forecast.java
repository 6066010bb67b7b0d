package io.regimevol;

/**
 * The future returns of one asset or portfolio, given what its {@link Filter} has seen up to the moment of each call.
 * It shares the filter's rules on threads and allocation.
 *
 * <p>A horizon counts periods ahead, from 1 to {@value #MAX_HORIZON}. The law is that of the next period's return. A
 * model without a density refuses the methods that need one.
 */
public interface Forecast {
    /** The longest horizon, in periods. */
    int MAX_HORIZON = 1_000_000;

    /** Returns the expected return of the next period. */
    double mean();

    /** Returns the expected sum of the next {@code horizon} returns. */
    double cumulativeMean(int horizon);

    /** Returns the variance of the single period's return {@code horizon} steps ahead. */
    double variance(int horizon);

    /** Returns the variance of the sum of the next {@code horizon} returns. */
    double cumulativeVariance(int horizon);

    /** Fills two arrays of one length with the variances and cumulative variances at horizons 1, 2, and so on. */
    void termStructure(double[] variance, double[] cumulativeVariance);

    /** Tells whether the variances up to {@code horizon} are simulated estimates, for want of a closed form. */
    default boolean simulated(int horizon) {
        return false;
    }

    /** Tells whether the model's own variance is not positive at some horizon up to this one, so that another stands in. */
    default boolean usesStandIn(int horizon) {
        return false;
    }

    /** Returns the log density of the next return at {@code value}. */
    double logDensity(double value);

    /** Returns the probability that the next return is at most {@code value}. */
    double cdf(double value);

    /** Returns the next return's quantile; {@code probability} lies strictly between 0 and 1. */
    double quantile(double probability);

    /** Returns the next period's loss that is exceeded with probability {@code 1 - level}. Losses are positive. */
    double valueAtRisk(double level);

    /** Returns the mean of the next period's losses beyond the value at risk. Losses are positive. */
    double expectedShortfall(double level);

    /** Returns a sampler of futures that start from the present state, unaffected by later updates. Allocates. */
    PathSampler paths();
}
