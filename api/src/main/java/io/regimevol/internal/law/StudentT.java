package io.regimevol.internal.law;

import io.regimevol.kernel.Gaussian;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;

/** Student's t law scaled to variance 1. Immutable; a general library's version would allocate on the tick path. */
public final class StudentT implements Law {
    private static final int MAX_TERMS = 10_000;
    private static final int MAX_ITERATIONS = 100;

    private final double nu;
    private final double logPeak;

    /** Creates the law with more than 2 degrees of freedom. */
    public StudentT(double nu) {
        this.nu = nu;
        logPeak = logPeak(nu);
    }

    /** Returns the log density at 0. */
    public static double logPeak(double nu) {
        return -Beta.logBeta(0.5 * nu, 0.5) - 0.5 * Math.log(nu - 2);
    }

    /** Returns the derivative of {@link #logPeak} by the degrees of freedom. */
    public static double logPeakSlope(double nu) {
        return 0.5 * (Gamma.digamma(0.5 * (nu + 1)) - Gamma.digamma(0.5 * nu) - 1 / (nu - 2));
    }

    @Override
    public double logDensity(double value) {
        double size = Math.abs(value);
        double kernel = size < 1e150 ? Math.log1p(size * size / (nu - 2)) : 2 * Math.log(size) - Math.log(nu - 2);
        return logPeak - 0.5 * (nu + 1) * kernel;
    }

    @Override
    public double cdf(double value) {
        return cdf(value, Math.exp(logDensity(value)));
    }

    /** Returns the distribution function where the density is already known. */
    double cdf(double value, double density) {
        double square = value * value;
        double tail;
        if (density == 0) {
            tail = 0;
        } else if (square * (nu + 2) > 3 * (nu - 2)) {
            tail = Math.abs(value) * density / nu * fraction(0.5 * nu, 0.5, (nu - 2) / (nu - 2 + square));
        } else {
            tail = 0.5 - Math.abs(value) * density * fraction(0.5, 0.5 * nu, square / (nu - 2 + square));
        }
        return value > 0 ? 1 - tail : tail;
    }

    @Override
    public double partialMean(double value) {
        double density = Math.exp(logDensity(value));
        return density == 0 ? 0 : -(nu - 2 + value * value) / (nu - 1) * density;
    }

    @Override
    public double quantile(double probability) {
        if (probability >= 0.5) {
            return probability == 0.5 ? 0 : -quantile(1 - probability);
        }
        // The log of the tail is concave in the log of the distance, so Newton's method cannot run away.
        double distance = Math.max(-Gaussian.roughQuantile(probability), Gaussian.ROUGH_QUANTILE_ERROR);
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double density = Math.exp(logDensity(distance));
            double tail = cdf(-distance, density);
            double step = tail > 0 ? Math.log(tail / probability) * tail / (density * distance) : -0.1;
            distance *= Math.exp(Math.min(step, 10));
            if (Math.abs(step) < 1e-9) {
                break;
            }
        }
        return -distance;
    }

    /** Evaluates the continued fraction of the incomplete beta function (DLMF 8.17.22) by its convergents. */
    private static double fraction(double a, double b, double x) {
        double earlierTop = 0;
        double earlierBottom = 1;
        double value = 1;
        for (int m = 0; m < MAX_TERMS; m++) {
            double base = a + 2 * m;
            double odd = -(a + m) * (a + b + m) * x / (base * (base + 1));
            double even = (m + 1) * (b - m - 1) * x / ((base + 1) * (base + 2));
            double top = value + odd * earlierTop;
            double bottom = 1 + odd * earlierBottom;
            double scale = 1 / (bottom + even);
            double next = (top + even * value) * scale;
            earlierTop = top * scale;
            earlierBottom = bottom * scale;
            if (Math.abs(next - value) <= 1e-15 * Math.abs(next)) {
                return next;
            }
            value = next;
        }
        return value;
    }
}
