package io.regimevol.stats;

import java.util.Arrays;
import org.hipparchus.special.Gamma;

/**
 * Tests of a value at risk and its shortfall whose p-values hold in a sample of any size. The chi-squared limits in
 * {@link Coverage} need dozens of hits, and a year at 99% has two or three. The periods must not overlap.
 *
 * <p>A {@code varianceFactor} is 1 for forecasts that are judged as they stand. A larger one allows for the error in
 * estimated parameters, by multiplying the variance of what is counted.
 */
public final class ExactCoverage {
    /** Statistics that are equal but for rounding must count as equally extreme. */
    private static final double TIE = 1e-7;

    /** Once so many hits are expected to follow a hit, the chi-squared limit is as good as the sum, and far quicker. */
    private static final int MANY_REPEATS = 200;

    private ExactCoverage() {}

    /** {@link Coverage#kupiec}, with the probability of all counts whose statistic is at least as large. */
    public static TestResult kupiec(boolean[] hits, double rate, double varianceFactor) {
        double statistic = Coverage.kupiec(hits, rate).statistic();
        int n = hits.length;
        double p = new HitCounts(n, rate, varianceFactor)
                .probability(k -> Coverage.kupiecRatio(n, k, rate) >= statistic - TIE ? 1 : 0);
        return new TestResult(statistic, 1, p);
    }

    /** {@link Coverage#independence}, judged against all orders of the same hits, so that their rate does not matter. */
    public static TestResult independence(boolean[] hits) {
        double statistic = Coverage.independence(hits).statistic();
        return new TestResult(statistic, 1, shareOfOrders(hits.length, Coverage.count(hits), statistic));
    }

    /** {@link Coverage#conditional}, judged against all counts and orders. */
    public static TestResult conditional(boolean[] hits, double rate, double varianceFactor) {
        double statistic = Coverage.conditional(hits, rate).statistic();
        int n = hits.length;
        double p = new HitCounts(n, rate, varianceFactor)
                .probability(k -> shareOfOrders(n, k, statistic - Coverage.kupiecRatio(n, k, rate)));
        return new TestResult(statistic, 2, p);
    }

    /**
     * The one-sided test that the expected shortfall is not understated. A breach with the integral transform u has the
     * depth ln(rate / u), which is its excess loss on the scale where the forecast tail is standard exponential. So the
     * sum of k depths has a gamma law, whatever the model. The statistic is the sum over its expectation: 1 for a true
     * model, and larger when breaches are too many or too deep.
     */
    public static TestResult shortfall(double[] transforms, double rate, double varianceFactor) {
        Density.requireTransforms(transforms, 1);
        // The count carries 1 / (2 - rate) of the sum's variance, and here all of its excess.
        double countFactor = varianceFactor > 1 ? 1 + (varianceFactor - 1) * (2 - rate) : varianceFactor;
        HitCounts counts = new HitCounts(transforms.length, rate, countFactor);
        double depth = Arrays.stream(transforms)
                .filter(u -> u < rate)
                .map(u -> Math.log(rate / Math.max(u, Double.MIN_NORMAL)))
                .sum();
        double p = depth == 0 ? 1 : counts.probability(k -> k == 0 ? 0 : Gamma.regularizedGammaQ(k, depth));
        return new TestResult(depth / (transforms.length * rate), 0, p);
    }

    /**
     * The share of the orders of k hits in n periods whose independence statistic is at least the given one. The
     * statistic depends only on the number of runs of hits, and on whether the first and last periods are hits.
     */
    private static double shareOfOrders(int n, int k, double statistic) {
        if (statistic <= TIE) {
            return 1;
        }
        int fewer = Math.min(k, n - k);
        if (fewer == 0) {
            return 0;
        }
        if ((double) fewer * fewer / n > MANY_REPEATS) {
            return TestResult.chiSquared(statistic, 1).pValue();
        }
        double logOrders = logChoose(n, fewer);
        double share = 0;
        // The statistic is the same with hits and misses swapped, so the rarer kind plays the hits.
        for (int runs = fewer; runs >= Math.max(1, fewer - 3 * MANY_REPEATS); runs--) {
            for (int ends = 0; ends < 4; ends++) {
                int first = ends & 1;
                int last = ends >> 1;
                int gaps = runs + 1 - first - last;
                if (gaps >= 1
                        && gaps <= n - fewer
                        && Coverage.independenceRatio(n - fewer - gaps, runs - first, runs - last, fewer - runs)
                                >= statistic - TIE) {
                    share += Math.exp(logChoose(fewer - 1, runs - 1) + logChoose(n - fewer - 1, gaps - 1) - logOrders);
                }
            }
        }
        return Math.min(share, 1);
    }

    private static double logChoose(int n, int k) {
        return Gamma.logGamma(n + 1.0) - Gamma.logGamma(k + 1.0) - Gamma.logGamma(n - k + 1.0);
    }
}
