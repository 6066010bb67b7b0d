package io.regimevol.stats;

import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/**
 * The outcome of a hypothesis test.
 *
 * @param statistic the test statistic, or NaN where the data do not define it
 * @param degreesOfFreedom those of the chi-squared limit, or 0 for a statistic with another law
 * @param pValue the chance of a statistic at least this extreme under the null hypothesis; NaN with the statistic
 */
public record TestResult(double statistic, int degreesOfFreedom, double pValue) {
    /** Whether the null hypothesis is rejected at a size such as 0.05. An undefined test rejects nothing. */
    public boolean rejects(double size) {
        return pValue < size;
    }

    static TestResult chiSquared(double statistic, int degreesOfFreedom) {
        // A likelihood ratio can round to just below zero.
        double x = Math.max(statistic, 0);
        double p = x == Double.POSITIVE_INFINITY ? 0 : Gamma.regularizedGammaQ(degreesOfFreedom / 2.0, x / 2);
        return new TestResult(x, degreesOfFreedom, p);
    }

    static TestResult twoSidedNormal(double z) {
        return new TestResult(z, 0, Erf.erfc(Math.abs(z) / Math.sqrt(2)));
    }
}
