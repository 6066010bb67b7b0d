package io.regimevol.internal.shock;

import io.regimevol.kernel.math.Gaussian;
import io.regimevol.kernel.math.MixtureTail;

/** A finite mixture of normal laws that is refilled in place: {@link #clear()}, then {@link #add} each component. */
public final class NormalMixture implements ScaleMixture {
    private static final int MAX_ITERATIONS = 200;

    private final MixtureTail components;
    private double sharedMean;
    private double lastProbability;
    private double lastNormalQuantile;
    // A shortfall is asked for right after its value at risk. NaN says that the mixture has changed since.
    private double solvedProbability = Double.NaN;
    private double solvedQuantile;

    /** Makes room for {@code capacity} components. */
    public NormalMixture(int capacity) {
        components = new MixtureTail(capacity);
    }

    public MixtureTail components() {
        return components;
    }

    public void clear() {
        components.clear();
        solvedProbability = Double.NaN;
    }

    /** Adds a component, unless its weight is zero. The weights must come to 1. */
    public void add(double weight, double mean, double standardDeviation) {
        if (weight > 0) {
            components.add(weight, mean, standardDeviation);
            solvedProbability = Double.NaN;
        }
    }

    @Override
    public void clear(double mean) {
        sharedMean = mean;
        clear();
    }

    @Override
    public void add(double weight, double standardDeviation) {
        add(weight, sharedMean, standardDeviation);
    }

    /** Keeps the components and gives them other weights, of which some may be zero. */
    public void reweigh(double[] weights) {
        components.reweigh(weights);
        solvedProbability = Double.NaN;
    }

    @Override
    public double logDensity(double value) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < components.size(); i++) {
            double z = components.standardize(i, value);
            largest = components.weight(i) > 0 ? Math.max(largest, -0.5 * z * z) : largest;
        }
        if (largest == Double.NEGATIVE_INFINITY) {
            return largest;
        }
        double sum = 0;
        for (int i = 0; i < components.size(); i++) {
            double z = components.standardize(i, value);
            sum += components.weight(i) / components.deviation(i) * Math.exp(Math.min(0, -0.5 * z * z - largest));
        }
        return largest + Math.log(sum) - Gaussian.LOG_SQRT_TWO_PI;
    }

    @Override
    public double cdf(double value) {
        components.evaluate(value, 1);
        return Math.min(1, components.tail());
    }

    @Override
    public double partialMean(double value) {
        double sum = 0;
        for (int i = 0; i < components.size(); i++) {
            double z = components.standardize(i, value);
            double level = components.mean(i) == 0 ? 0 : components.mean(i) * Gaussian.cdf(z);
            sum += components.weight(i) * (level - components.deviation(i) * Gaussian.density(z));
        }
        return sum;
    }

    @Override
    public double quantile(double probability) {
        if (probability != solvedProbability) {
            // The upper half is the mirrored law's lower half, where small probabilities keep their precision.
            solvedQuantile = probability <= 0.5 ? lowerQuantile(probability, 1) : -lowerQuantile(1 - probability, -1);
            solvedProbability = probability;
        }
        return solvedQuantile;
    }

    /** Halley's method on the log of the tail, kept inside a bracket. */
    private double lowerQuantile(double probability, double sign) {
        if (probability != lastProbability) {
            lastProbability = probability;
            lastNormalQuantile = Gaussian.roughQuantile(probability);
        }
        double z = lastNormalQuantile;
        double mean = 0;
        double square = 0;
        double fourth = 0;
        double low = Double.MAX_VALUE;
        double high = -Double.MAX_VALUE;
        for (int i = 0; i < components.size(); i++) {
            double centre = sign * components.mean(i);
            double deviation = components.deviation(i);
            mean += components.weight(i) * centre;
            double share = components.weight(i) * deviation * deviation;
            square += share;
            fourth += share * deviation * deviation;
            double below = centre + (z - Gaussian.ROUGH_QUANTILE_ERROR) * deviation;
            double above = centre + (z + Gaussian.ROUGH_QUANTILE_ERROR) * deviation;
            low = below < low ? below : low;
            high = above > high ? above : high;
        }
        // Cornish and Fisher's allowance for kurtosis, damped because it overshoots, saves about one iteration.
        double spread = fourth / (square * square) - 1;
        double x = mean + z * Math.sqrt(square) * (1 + (z * z - 3) * spread / (8 + 10 * spread));
        x = x > low && x < high ? x : 0.5 * (low + high);
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            components.evaluate(x, sign);
            double tail = components.tail();
            if (tail > probability) {
                high = x;
            } else {
                low = x;
            }
            double miss = components.logTailOver(probability);
            double slope = components.density() / tail;
            double bend = components.densitySlope() / components.density() - slope;
            double newton = miss / slope;
            double damping = 1 - 0.5 * newton * bend;
            double next = x - (damping > 0.5 ? newton / damping : newton);
            // The error after this step is of the order of the cube of these two.
            if (Math.abs(miss) < 2e-4 && Math.abs(newton * bend) < 2e-4) {
                return next;
            }
            x = next > low && next < high ? next : 0.5 * (low + high);
        }
        return x;
    }
}
