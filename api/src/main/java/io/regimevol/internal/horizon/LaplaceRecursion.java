package io.regimevol.internal.horizon;

import io.regimevol.internal.Vectors;
import io.regimevol.kernel.math.Exp;

/**
 * The Laplace transform E exp(-s V) of the summed return's variance V, from each present state. It is the backward
 * recursion w = A (exp(-s v) w) on the chain's own transition A, from w = 1.
 *
 * <p>The rates s fall geometrically, so that every horizon finds the ones that it needs in a window of one grid.
 */
final class LaplaceRecursion implements AutoCloseable {
    /** The step between rates, in logs, times the log of the accuracy. It gives four rates to every three nodes. */
    private static final double RESOLUTION = 3.7;

    /** A window runs from where s V is at least this on every path, to where it is at most the next. */
    private static final double LARGEST_EXPONENT = 36;

    private static final double SMALLEST_EXPONENT = 0.05;

    /** A power of the autoregression's coefficient that no longer changes a sum. */
    private static final double SETTLED = 1e-17;

    final int window;
    private final double step;
    private final VarianceChain chain;
    private final HiddenChain.Expectation expectation;
    private final double[] weights;

    LaplaceRecursion(VarianceChain chain, double tolerance) {
        this.chain = chain;
        step = -RESOLUTION / Math.log(tolerance);
        window = (int) (Math.log(LARGEST_EXPONENT / SMALLEST_EXPONENT * chain.highest / chain.lowest) / step) + 3;
        weights = new double[chain.variances.length];
        expectation = chain.hidden.newExpectation();
    }

    /** Returns the summed return's variance if every shock's were 1: the horizon itself, without an autoregression. */
    double span(int horizon) {
        double sum = 0;
        int lag = 0;
        while (lag < horizon && !isSettled(lag + 1)) {
            sum += reach(++lag);
        }
        return sum + (horizon - lag) * reach(horizon);
    }

    /** Returns where a horizon's window starts. */
    int firstRate(int horizon) {
        return (int) (Math.log(span(horizon)) / step);
    }

    /** Returns a horizon's rates as they apply to the variance over its span, in units of the highest level's. */
    double[] exponents(int horizon) {

        int first = firstRate(horizon);
        double unit = span(horizon) * chain.highest;
        return Vectors.generate(window, i -> rate(first + i) * unit);
    }

    /** Takes each state's transform at one rate from one horizon to a later one. */
    void extend(double[] transform, int rate, int from, int to) {
        for (int reached = from; reached < to; ) {
            int periods = isSettled(reached + 1) ? to - reached : 1;
            double s = rate(rate) * reach(reached + 1);
            for (int level = 0; level < weights.length; level++) {
                double exponent = -s * chain.variances[level];
                weights[level] = exponent < Exp.NEGLIGIBLE ? 0 : Math.exp(exponent);
            }
            expectation.carryBack(transform, weights, periods);
            reached += periods;
        }
    }

    private double rate(int index) {
        return LARGEST_EXPONENT / chain.lowest * Math.exp(-step * index);
    }

    private boolean isSettled(int lag) {
        return chain.phi == 0 || Math.abs(Math.pow(chain.phi, lag)) < SETTLED;
    }

    /** Returns the square of what a shock adds to the sum, {@code lag} periods from its end. */
    private double reach(int lag) {
        double effect = chain.phi == 0 ? 1 : (1 - Math.pow(chain.phi, lag)) / (1 - chain.phi);
        return effect * effect;
    }

    @Override
    public void close() {
        expectation.close();
    }
}
