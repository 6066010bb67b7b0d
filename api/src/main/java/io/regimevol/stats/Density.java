package io.regimevol.stats;

import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import java.util.Arrays;
import org.hipparchus.special.Erf;

/**
 * Is the whole forecast law right? If so, the integral transforms u = F(outcome) of periods that do not overlap are
 * independent and uniform on (0, 1).
 */
public final class Density {
    /** The distance from 1 to the double below it: both tails are cut where the upper one must be. */
    private static final double SMALLEST_TAIL = 0x1p-53;

    private static final int QUADRATURE_NODES = 200;

    private Density() {}

    /** The standard normal quantiles of the transforms. They stop at 8.2 either way, so 0 and 1 are allowed. */
    public static double[] normalScores(double[] transforms) {
        requireTransforms(transforms, 0);
        return Vectors.generate(transforms.length, t -> normalScore(transforms[t]));
    }

    /**
     * Berkowitz's (2001) test that the normal scores have mean 0, variance 1 and no first-order autocorrelation, by the
     * exact likelihood of (5.11) in Maheu and McCurdy (2000).
     */
    public static TestResult berkowitz(double[] transforms) {
        requireTransforms(transforms, 5);
        return TestResult.chiSquared(BerkowitzRatios.autoregressive(normalScores(transforms)), 3);
    }

    /**
     * Berkowitz's censored test of the lower tail of probability {@code tail}, such as 0.05. It weighs both how many
     * transforms fall in the tail and how deep.
     */
    public static TestResult berkowitzTail(double[] transforms, double tail) {
        requireTransforms(transforms, 5);
        Checks.probability("tail", tail);
        return TestResult.chiSquared(BerkowitzRatios.censored(normalScores(transforms), normalScore(tail)), 2);
    }

    /**
     * The truncated tail test of Maheu and McCurdy (2000), section 5.2, with ln Phi where the paper prints Phi. It
     * weighs the shape of the tail and its dependence on the previous period, but not how often it is reached. It is
     * undefined with fewer than five transforms in the tail.
     */
    public static TestResult truncatedTail(double[] transforms, double tail) {
        requireTransforms(transforms, 5);
        Checks.probability("tail", tail);
        return TestResult.chiSquared(BerkowitzRatios.truncated(normalScores(transforms), normalScore(tail)), 3);
    }

    /**
     * The Cramer-von Mises test of uniformity, with the p-value of its limit, the sum of (z_j / (j pi))^2 (Calvet,
     * Fisher and Thompson 2006, section 5.2).
     */
    public static TestResult cramerVonMises(double[] transforms) {
        requireTransforms(transforms, 2);
        double[] sorted = transforms.clone();
        Arrays.sort(sorted);
        int n = sorted.length;
        double statistic = 1 / (12.0 * n);
        for (int i = 0; i < n; i++) {
            double gap = sorted[i] - (i + 0.5) / n;
            statistic += gap * gap;
        }
        return new TestResult(statistic, 0, cramerVonMisesTail(statistic));
    }

    /** Smirnov's alternating series of integrals, which keeps its relative accuracy far into the tail. */
    static double cramerVonMisesTail(double x) {
        if (x < 0.003) {
            return 1;
        }
        double sum = 0;
        for (int k = 0; ; k++) {
            double start = (2 * k + 1) * Math.PI;
            double term = 0;
            for (int node = 0; node < QUADRATURE_NODES; node++) {
                // Chebyshev nodes absorb the inverse square roots at both ends of the interval.
                double angle = Math.PI * (node + 0.5) / QUADRATURE_NODES;
                double offset = Math.PI / 2 * (1 - Math.cos(angle));
                double u = start + offset;
                term += Math.sin(angle) * Math.exp(-x * u * u / 2) / Math.sqrt(u * Math.sin(offset));
            }
            term *= Math.PI / QUADRATURE_NODES;
            sum += k % 2 == 0 ? term : -term;
            if (term <= 1e-16 * sum) {
                return Math.min(sum, 1);
            }
        }
    }

    static void requireTransforms(double[] transforms, int atLeast) {
        SampleChecks.require("transforms", transforms, atLeast);
        SampleChecks.requireEach("transforms", transforms, u -> u >= 0 && u <= 1, "not a probability");
    }

    private static double normalScore(double u) {
        return Math.sqrt(2) * Erf.erfInv(2 * Math.clamp(u, SMALLEST_TAIL, 1 - SMALLEST_TAIL) - 1);
    }
}
