package io.regimevol.internal.shock;

import io.regimevol.PathSampler;
import io.regimevol.kernel.math.Gaussian;
import java.util.List;
import java.util.random.RandomGenerator;

/** The standard normal law. */
public final class Normal extends ShockLaw implements SphericalLaw {
    public static final Normal LAW = new Normal();
    public static final ShockFamily FAMILY = new ShockFamily("normal", List.of(), null, _ -> LAW);

    private Normal() {
        super(-Gaussian.LOG_SQRT_TWO_PI, 0.5);
    }

    @Override
    public double kernel(double residual, double variance) {
        return residual * residual / variance;
    }

    @Override
    public double score(double residual, double variance) {
        return -residual / variance;
    }

    @Override
    public void addShapeGradient(double residual, double variance, double kernel, double weight, double[] byShape) {}

    @Override
    protected double tail(double z) {
        return Gaussian.cdf(-Math.abs(z));
    }

    @Override
    public double partialMean(double value) {
        return -Gaussian.density(value);
    }

    @Override
    public double draw(RandomGenerator random) {
        return random.nextGaussian();
    }

    @Override
    public ScaleMixture mixture(int capacity) {
        return new NormalMixture(capacity);
    }

    @Override
    public PathSampler.Path lastPeriod(
            double mean, double variance, double integratedVariance, RandomGenerator random) {
        return new PathSampler.Path(mean, variance, Double.POSITIVE_INFINITY, integratedVariance);
    }

    @Override
    public double pairLogDensity(double distance) {
        return 2 * logPeak - 0.5 * distance;
    }

    @Override
    public double pairWeight(double distance) {
        return 1;
    }

    @Override
    public void addPairShapeGradient(double distance, double weight, double[] byShape) {}

    @Override
    public double drawRadius(RandomGenerator random) {
        return Math.sqrt(2 * random.nextExponential());
    }
}
