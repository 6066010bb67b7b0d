package io.regimevol.stats;

import io.regimevol.internal.Checks;

/**
 * Does a value at risk, or any other interval forecast, fail as often as it promises, and at unpredictable times? A
 * <em>hit</em> is a period in which the outcome fell outside the forecast. The periods must not overlap. The
 * p-values are those of the chi-squared limits; {@link ExactCoverage} has exact ones.
 */
public final class Coverage {
    private Coverage() {}

    /** Marks the returns that lose more than their value at risk, which counts losses as positive. */
    public static boolean[] breaches(double[] returns, double[] valueAtRisk) {
        SampleChecks.requirePair("returns", returns, "valueAtRisk", valueAtRisk, 0);
        boolean[] hits = new boolean[returns.length];
        for (int t = 0; t < hits.length; t++) {
            hits[t] = returns[t] < -valueAtRisk[t];
        }
        return hits;
    }

    /**
     * Marks the integral transforms outside the central interval that holds {@code coverage} of the forecast law. With
     * {@link #conditional} at rate {@code 1 - coverage}, this is the IF test of Maheu and McCurdy (2000), section 5.1.
     */
    public static boolean[] outsideInterval(double[] transforms, double coverage) {
        Density.requireTransforms(transforms, 0);
        Checks.probability("coverage", coverage);
        boolean[] hits = new boolean[transforms.length];
        for (int t = 0; t < hits.length; t++) {
            hits[t] = Math.abs(transforms[t] - 0.5) > coverage / 2;
        }
        return hits;
    }

    /** Kupiec's (1995) likelihood ratio test that hits come at {@code rate}, such as 0.01. */
    public static TestResult kupiec(boolean[] hits, double rate) {
        SampleChecks.requireCount("hits", hits.length, 1);
        Checks.probability("rate", rate);
        return TestResult.chiSquared(kupiecRatio(hits.length, count(hits), rate), 1);
    }

    /** Christoffersen's (1998) test that a hit does not change the chance of a hit in the next period. */
    public static TestResult independence(boolean[] hits) {
        SampleChecks.requireCount("hits", hits.length, 2);
        int[][] n = new int[2][2];
        for (int t = 1; t < hits.length; t++) {
            n[hits[t - 1] ? 1 : 0][hits[t] ? 1 : 0]++;
        }
        return TestResult.chiSquared(independenceRatio(n[0][0], n[0][1], n[1][0], n[1][1]), 1);
    }

    /** Christoffersen's conditional coverage: the sum of the {@link #kupiec} and {@link #independence} statistics. */
    public static TestResult conditional(boolean[] hits, double rate) {
        return TestResult.chiSquared(
                kupiec(hits, rate).statistic() + independence(hits).statistic(), 2);
    }

    static int count(boolean[] hits) {
        int count = 0;
        for (boolean hit : hits) {
            count += hit ? 1 : 0;
        }
        return count;
    }

    static double kupiecRatio(int periods, int hits, double rate) {
        int misses = periods - hits;
        double promised = hits * Math.log(rate) + misses * Math.log1p(-rate);
        return 2 * (bestLogLikelihood(misses, hits) - promised);
    }

    /** From the counts of each kind of consecutive pair. */
    static double independenceRatio(int missMiss, int missHit, int hitMiss, int hitHit) {
        double markov = bestLogLikelihood(missMiss, missHit) + bestLogLikelihood(hitMiss, hitHit);
        return 2 * (markov - bestLogLikelihood(missMiss + hitMiss, missHit + hitHit));
    }

    private static double bestLogLikelihood(int misses, int hits) {
        if (misses == 0 || hits == 0) {
            return 0;
        }
        double rate = (double) hits / (misses + hits);
        return hits * Math.log(rate) + misses * Math.log1p(-rate);
    }
}
