package io.regimevol.stats;

import io.regimevol.internal.Vectors;

/**
 * The first four moments of a sample, with delta-method standard errors that are robust to heteroskedasticity but
 * ignore autocorrelation.
 *
 * @param stdev with divisor n - 1
 * @param kurtosis 3 for a normal law
 */
public record Moments(Estimate mean, Estimate stdev, Estimate skewness, Estimate kurtosis) {
    /** The moments of at least two values. */
    public static Moments of(double[] values) {
        SampleChecks.require("values", values, 2);
        int n = values.length;
        double[] z = Vectors.standardized(values);
        double stdev = Math.sqrt(Vectors.variance(values) * n / (n - 1));
        double m3 = Vectors.meanPower(z, 3);
        double m4 = Vectors.meanPower(z, 4);
        return new Moments(
                new Estimate(Vectors.mean(values), stdev / Math.sqrt(n)),
                byInfluence(stdev, Vectors.generate(n, t -> stdev * z[t] * z[t] / 2)),
                byInfluence(m3, Vectors.generate(n, t -> z[t] * (z[t] * z[t] - 3 - 1.5 * m3 * z[t]))),
                byInfluence(m4, Vectors.generate(n, t -> z[t] * (z[t] * z[t] * z[t] - 4 * m3 - 2 * m4 * z[t]))));
    }

    /** A statistic whose error is, to first order, that of the mean of {@code influence}. */
    static Estimate byInfluence(double value, double[] influence) {
        return new Estimate(value, Math.sqrt(Vectors.variance(influence) / influence.length));
    }
}
