package io.regimevol.internal.shock;

import io.regimevol.Parameter;
import io.regimevol.internal.estimate.Coordinate;
import java.util.List;
import java.util.random.RandomGenerator;
import org.hipparchus.special.Gamma;

/**
 * The generalized error law of Nelson (1991), whose density falls as exp(-|z / scale|^shape). A shape of 2 is the normal
 * law and 1 is Laplace's.
 */
public final class GeneralizedError extends ShockLaw {
    /** Exact zeros pull the shape towards 0, where the variance lies in tails that no sample shows. */
    private static final ShockFamily.ShapeParameter SHAPE = new ShockFamily.ShapeParameter(
            Parameter.named("shape").atLeast(0.2).atMost(50), Coordinate.logarithmic(0, 0.3, 20), 1.4, 2, List.of(1.0));

    public static final ShockFamily FAMILY =
            new ShockFamily("ged", List.of(SHAPE), Normal.FAMILY, shape -> new GeneralizedError(shape[0]));

    /** The kernel stops at the exponential of this, so that every observation has a finite log density. */
    private static final double LARGEST_LOG_KERNEL = 660;

    private static final int MAX_TERMS = 1000;

    private final double shape;
    private final double scale;
    private final double logGammaOfOne;
    private final double logGammaOfTwo;
    private final double halfMeanSize;
    private final double logScaleByShape;
    private final double logPeakByShape;

    private GeneralizedError(double shape) {
        double logGammaOfOne = Gamma.logGamma(1 / shape);
        double logScale = 0.5 * (logGammaOfOne - Gamma.logGamma(3 / shape));
        super(Math.log(0.5 * shape) - logScale - logGammaOfOne, 1);
        this.shape = shape;
        this.logGammaOfOne = logGammaOfOne;
        scale = Math.exp(logScale);
        logGammaOfTwo = Gamma.logGamma(2 / shape);
        halfMeanSize = 0.5 * Math.exp(logScale + logGammaOfTwo - logGammaOfOne);
        logScaleByShape = 0.5 * (3 * Gamma.digamma(3 / shape) - Gamma.digamma(1 / shape)) / (shape * shape);
        logPeakByShape = 1 / shape - logScaleByShape + Gamma.digamma(1 / shape) / (shape * shape);
    }

    private double logKernel(double z) {
        return Math.min(shape * Math.log(Math.abs(z) / scale), LARGEST_LOG_KERNEL);
    }

    @Override
    public double kernel(double residual, double variance) {
        return Math.exp(logKernel(residual / Math.sqrt(variance)));
    }

    /** A shape of 1 or less has a cusp at 0, where this gives the mean of the two derivatives. */
    @Override
    public double score(double residual, double variance) {
        return residual == 0 ? 0 : -shape * kernel(residual, variance) / residual;
    }

    @Override
    public void addShapeGradient(double residual, double variance, double kernel, double weight, double[] byShape) {
        double kernelByShape = kernel == 0 ? 0 : kernel * (Math.log(kernel) / shape - shape * logScaleByShape);
        byShape[0] += weight * (logPeakByShape - kernelByShape);
    }

    @Override
    public boolean hasCusp() {
        return true;
    }

    @Override
    protected double tail(double z) {
        return 0.5 * upperGamma(1 / shape, logGammaOfOne, logKernel(z));
    }

    @Override
    public double partialMean(double value) {
        return -halfMeanSize * upperGamma(2 / shape, logGammaOfTwo, logKernel(value));
    }

    /** The law is uniform within a bound whose power is gamma distributed. */
    @Override
    public double draw(RandomGenerator random) {
        return scale * Math.pow(GammaDraws.draw(1 + 1 / shape, random), 1 / shape) * (2 * random.nextDouble() - 1);
    }

    /** Returns Q(a, x) by DLMF 8.7.1 or 8.9.2. A general library's version would allocate on the tick path. */
    private static double upperGamma(double a, double logGamma, double logX) {
        double x = Math.exp(logX);
        double front = Math.exp(a * logX - x - logGamma);
        if (x < a + 1) {
            double term = 1 / a;
            double sum = term;
            for (int n = 1; term > 1e-17 * sum; n++) {
                term *= x / (a + n);
                sum += term;
            }
            return 1 - front * sum;
        }
        // Lentz's method on the even part of the continued fraction.
        double bottom = 1 / (x + 1 - a);
        double top = Double.POSITIVE_INFINITY;
        double value = bottom;
        for (int n = 1; n < MAX_TERMS && front > 0 && Math.abs(top * bottom - 1) > 1e-15; n++) {
            double base = x + 1 - a + 2 * n;
            bottom = 1 / (base + n * (a - n) * bottom);
            top = base + n * (a - n) / top;
            value *= top * bottom;
        }
        return front * value;
    }
}
