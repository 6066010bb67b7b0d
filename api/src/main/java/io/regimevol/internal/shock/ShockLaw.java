package io.regimevol.internal.shock;

import io.regimevol.PathSampler;
import io.regimevol.kernel.math.Elementwise;
import io.regimevol.kernel.math.Gaussian;
import java.util.random.RandomGenerator;

/**
 * An error law of mean 0 and variance 1, whose log density is {@code logPeak - power * kernel}. Immutable, and free of
 * allocation. A new law is one subclass, and one line in {@link ShockFamily}.
 *
 * <p>Its methods take a residual and its variance, and not their ratio z, which spares symmetric laws a square root.
 */
public abstract class ShockLaw implements Law {
    private static final double LEAST_LOG = -1e300;

    private static final int MAX_ITERATIONS = 200;
    /** The share of a path's last variance that is left as normal noise, so that the law of the paths is smooth. */
    private static final double SMOOTHING = 0.01;

    public final double logPeak;
    public final double power;

    protected ShockLaw(double logPeak, double power) {
        this.logPeak = logPeak;
        this.power = power;
    }

    public abstract double kernel(double residual, double variance);

    /** Returns the derivative of the log density by the residual. */
    public abstract double score(double residual, double variance);

    /** Adds {@code weight} times the derivative of the log density by each shape parameter, given the kernel there. */
    public abstract void addShapeGradient(
            double residual, double variance, double kernel, double weight, double[] byShape);

    /** Returns the probability of being further from 0 than z, on its side; at 0, that of being negative. */
    protected abstract double tail(double z);

    public abstract double draw(RandomGenerator random);

    /** Returns the share of the variance that negative errors make up. */
    public double negativeShare() {
        return 0.5;
    }

    /** Returns the variance over the squared width of the peak. Fat tails let a narrow peak have a large variance. */
    public double varianceOverScale() {
        return 1;
    }

    /** Writes a whole sample's kernels, which a law may do faster than one by one. */
    public void kernels(double[] residuals, double[] variances, double[] into) {
        for (int t = 0; t < into.length; t++) {
            into[t] = kernel(residuals[t], variances[t]);
        }
    }

    /** Writes a whole sample's kernels and log densities, and returns the sum of those. */
    public final double logDensities(double[] residuals, double[] variances, double[] kernels, double[] terms) {
        kernels(residuals, variances, kernels);
        System.arraycopy(variances, 0, terms, 0, terms.length);
        Elementwise.log(terms);
        double total = 0;
        for (int t = 0; t < terms.length; t++) {
            terms[t] = logPeak - power * kernels[t] - 0.5 * terms[t];
            total += terms[t];
        }
        return total;
    }

    /**
     * Writes one residual's kernels and finite log densities under several variances.
     *
     * @param precisions the inverses of the variances; zeros at the end are padding
     * @param peaks the log density of a residual of 0 under each
     */
    public void logDensities(double residual, double[] precisions, double[] peaks, double[] kernels, double[] logs) {
        for (int i = 0; i < logs.length && precisions[i] > 0; i++) {
            kernels[i] = kernel(residual, 1 / precisions[i]);
            double log = peaks[i] - power * kernels[i];
            logs[i] = log > LEAST_LOG ? log : LEAST_LOG;
        }
    }

    /** Returns room for a mixture of this law at several scales. */
    public ScaleMixture mixture(int capacity) {
        return new ShockMixture(capacity, this);
    }

    /** Ends a simulated path, whose last error has this mean and variance and feeds nothing. */
    public PathSampler.Path lastPeriod(
            double mean, double variance, double integratedVariance, RandomGenerator random) {
        double drawn = mean + Math.sqrt((1 - SMOOTHING) * variance) * draw(random);
        return new PathSampler.Path(drawn, SMOOTHING * variance, Double.POSITIVE_INFINITY, integratedVariance);
    }

    /** Returns the derivative by the variance of a residual's whole log density, given its {@link #score}. */
    public static double byVariance(double residual, double variance, double score) {
        return -0.5 * (1 + residual * score) / variance;
    }

    @Override
    public double logDensity(double value) {
        return logPeak - power * kernel(value, 1);
    }

    @Override
    public final double cdf(double value) {
        return value > 0 ? 1 - tail(value) : tail(value);
    }

    /** Newton's method on the log of the tail against the log of the distance from 0, kept inside a bracket. */
    @Override
    public final double quantile(double probability) {
        double negative = tail(0);
        double side = probability < negative ? -1 : 1;
        double wanted = side < 0 ? probability : 1 - probability;
        double near = 0;
        double far = Double.POSITIVE_INFINITY;
        double distance =
                Math.max(Math.abs(Gaussian.roughQuantile(Math.min(wanted, 0.5))), Gaussian.ROUGH_QUANTILE_ERROR);
        for (int iteration = 0; iteration < MAX_ITERATIONS && probability != negative; iteration++) {
            double tail = tail(side * distance);
            near = tail > wanted ? distance : near;
            far = tail > wanted ? far : distance;
            double step = Math.log(tail / wanted) * tail / (Math.exp(logDensity(side * distance)) * distance);
            double next = distance * Math.exp(Math.min(step, 10));
            if (Math.abs(step) < 1e-9) {
                return side * next;
            }
            distance = next > near && next < far
                    ? next
                    : near == 0 ? far / 2 : Math.sqrt(near * Math.min(far, 1e3 * near));
        }
        return probability == negative ? 0 : side * distance;
    }

    /** Tells whether the log density's curvature may be unbounded at 0. */
    public boolean hasCusp() {
        return false;
    }
}
