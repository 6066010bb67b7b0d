package io.regimevol.kernel.duration;

import io.regimevol.kernel.math.Gaussian;
import java.util.Arrays;

/**
 * A duration chain that emits one normal value a period. The deviation belongs to the state that is reached, and the
 * mean to the move that reaches it. Immutable: it keeps the arrays that it is given, which must not change.
 */
public final class DurationEmissions {
    /** Squares of standardized values up to this size stay finite. */
    private static final double FARTHEST = 1e150;

    final DurationChain chain;
    final double[] deviations;
    final double[] stayMeans;
    final double[] leaveMeans;
    final double[] expectedMeans;
    final boolean shifted;
    final double narrowest;

    /** The log of the highest density that any state gives; the fast step works with densities relative to it. */
    final double logPeak;

    private final double[] logHeights;

    /** Creates emissions whose means are all zero. */
    public DurationEmissions(DurationChain chain, double[] deviations) {
        this(chain, deviations, new double[chain.states], new double[chain.states], false);
    }

    /** Creates emissions with a mean for staying in, and for leaving, each state. */
    public DurationEmissions(DurationChain chain, double[] deviations, double[] stayMeans, double[] leaveMeans) {
        this(chain, deviations, stayMeans, leaveMeans, true);
    }

    private DurationEmissions(
            DurationChain chain, double[] deviations, double[] stayMeans, double[] leaveMeans, boolean shifted) {
        this.chain = chain;
        this.deviations = deviations;
        this.stayMeans = stayMeans;
        this.leaveMeans = leaveMeans;
        this.shifted = shifted;
        expectedMeans = new double[chain.states];
        logHeights = new double[chain.states];
        double smallest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < chain.states; i++) {
            expectedMeans[i] = chain.stay[i] * stayMeans[i] + chain.leave[i] * leaveMeans[i];
            logHeights[i] = -Math.log(deviations[i]) - Gaussian.LOG_SQRT_TWO_PI;
            smallest = Math.min(smallest, deviations[i]);
        }
        narrowest = smallest;
        logPeak = -Math.log(smallest) - Gaussian.LOG_SQRT_TWO_PI;
    }

    /** Returns emissions of density 1 at zero, for a model that gives each regime's density itself. */
    public static DurationEmissions neutral(DurationChain chain) {
        double[] deviations = new double[chain.states];
        Arrays.fill(deviations, Gaussian.PEAK_DENSITY);
        return new DurationEmissions(chain, deviations);
    }

    public double deviation(int state) {
        return deviations[state];
    }

    public double stayMean(int state) {
        return stayMeans[state];
    }

    public double leaveMean(int state) {
        return leaveMeans[state];
    }

    /** Returns the mean of the next value, given the present state. */
    public double expectedMean(int state) {
        return expectedMeans[state];
    }

    /** Returns the log of the chance of staying in a state, times the density of the value if it does. */
    double logStaying(int state, double value) {
        return chain.logStay[state] + logDensity(chain.afterStaying(state), value - stayMeans[state]);
    }

    double logLeaving(int state, double value) {
        return chain.logLeave[state] + logDensity(DurationChain.afterLeaving(state), value - leaveMeans[state]);
    }

    private double logDensity(int state, double error) {
        double z = Math.abs(error / deviations[state]);
        z = z < FARTHEST ? z : FARTHEST;
        return logHeights[state] - 0.5 * z * z;
    }
}
