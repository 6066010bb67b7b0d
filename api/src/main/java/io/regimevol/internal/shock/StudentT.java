package io.regimevol.internal.shock;

import io.regimevol.Parameter;
import io.regimevol.PathSampler;
import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.kernel.math.Elementwise;
import java.util.List;
import java.util.random.RandomGenerator;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;

/** Student's t law with more than 2 degrees of freedom, scaled to variance 1. */
public final class StudentT extends ShockLaw implements SphericalLaw {
    /** Near 2 degrees of freedom the variance lies in tails that no sample shows, hence the restraints. */
    static final ShockFamily.ShapeParameter NU = new ShockFamily.ShapeParameter(
            Parameter.named("nu").above(2).atMost(1e6),
            Coordinate.logarithmic(2, 2.1, 1e5),
            7,
            1e5,
            List.of(3.0, 2.5, 5.0));

    public static final ShockFamily FAMILY =
            new ShockFamily("t", List.of(NU), Normal.FAMILY, shape -> new StudentT(shape[0]));

    private static final int MAX_TERMS = 10_000;

    public final double nu;
    private final double width;
    private final double logPeakByNu;
    private final double pairLogPeak;

    public StudentT(double nu) {
        super(-Beta.logBeta(0.5 * nu, 0.5) - 0.5 * Math.log(nu - 2), 0.5 * (nu + 1));
        this.nu = nu;
        width = 1 / (nu - 2);
        pairLogPeak = Math.log(nu * width / (2 * Math.PI));
        logPeakByNu = 0.5 * (Gamma.digamma(power) - Gamma.digamma(0.5 * nu) - width);
    }

    @Override
    public double kernel(double residual, double variance) {
        return Math.log(1 + width * (residual * residual / variance));
    }

    @Override
    public void kernels(double[] residuals, double[] variances, double[] into) {
        for (int t = 0; t < into.length; t++) {
            into[t] = 1 + width * (residuals[t] * residuals[t] / variances[t]);
        }
        Elementwise.log(into);
    }

    @Override
    public void logDensities(double residual, double[] precisions, double[] peaks, double[] kernels, double[] logs) {
        Elementwise.powerLaw(width * residual * residual, power, precisions, peaks, kernels, logs);
    }

    @Override
    public double score(double residual, double variance) {
        return -2 * power * width * residual / (variance + width * residual * residual);
    }

    @Override
    public void addShapeGradient(double residual, double variance, double kernel, double weight, double[] byShape) {
        byShape[0] += weight * (logPeakByNu - 0.5 * (kernel + width * residual * score(residual, variance)));
    }

    @Override
    public double logDensity(double value) {
        double size = Math.abs(value);
        return logPeak
                - power * (size < 1e150 ? Math.log1p(size * size * width) : 2 * Math.log(size) + Math.log(width));
    }

    /** A general library's version would allocate on the tick path. */
    @Override
    protected double tail(double z) {
        double square = z * z;
        double density = Math.exp(logDensity(z));
        if (density == 0) {
            return 0;
        }
        return square * (nu + 2) > 3 * (nu - 2)
                ? Math.abs(z) * density / nu * fraction(0.5 * nu, 0.5, (nu - 2) / (nu - 2 + square))
                : 0.5 - Math.abs(z) * density * fraction(0.5, 0.5 * nu, square / (nu - 2 + square));
    }

    @Override
    public double partialMean(double value) {
        double density = Math.exp(logDensity(value));
        return density == 0 ? 0 : -(nu - 2 + value * value) / (nu - 1) * density;
    }

    @Override
    public double varianceOverScale() {
        return nu / (nu - 2);
    }

    /** Bailey's polar method. */
    @Override
    public double draw(RandomGenerator random) {
        return drawRadius(random) * Math.cos(2 * Math.PI * random.nextDouble());
    }

    @Override
    public double drawRadius(RandomGenerator random) {
        return Math.sqrt((nu - 2) * Math.expm1(2 * random.nextExponential() / nu));
    }

    @Override
    public PathSampler.Path lastPeriod(
            double mean, double variance, double integratedVariance, RandomGenerator random) {
        return new PathSampler.Path(mean, variance, nu, integratedVariance);
    }

    @Override
    public double pairLogDensity(double distance) {
        return pairLogPeak - 0.5 * (nu + 2) * Math.log(1 + width * distance);
    }

    @Override
    public double pairWeight(double distance) {
        return (nu + 2) * width / (1 + width * distance);
    }

    @Override
    public void addPairShapeGradient(double distance, double weight, double[] byShape) {
        byShape[0] += weight
                * (1 / nu - width + 0.5 * (pairWeight(distance) * distance * width - Math.log(1 + width * distance)));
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
