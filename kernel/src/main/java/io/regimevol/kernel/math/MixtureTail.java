package io.regimevol.kernel.math;

import io.regimevol.kernel.memory.Backend;

/** The components of a normal mixture, and its lower tail with two derivatives: one step of a quantile search. */
public final class MixtureTail {
    final double[] weights;
    final double[] means;
    final double[] inverseDeviations;
    int size;
    double tail;
    double density;
    double densitySlope;
    private final double[] deviations;

    /** Makes room for {@code capacity} components. */
    public MixtureTail(int capacity) {
        weights = new double[capacity + 8];
        means = new double[weights.length];
        deviations = new double[weights.length];
        inverseDeviations = new double[weights.length];
    }

    public void clear() {
        size = 0;
    }

    public void add(double weight, double mean, double deviation) {
        weights[size] = weight;
        means[size] = mean;
        deviations[size] = deviation;
        inverseDeviations[size++] = 1 / deviation;
    }

    /** Gives the components other weights, which may be zero. */
    public void reweigh(double[] newWeights) {
        System.arraycopy(newWeights, 0, weights, 0, size);
    }

    /** Writes all means, then all deviations, then all weights. */
    public void copyTo(double[] into, int at) {
        System.arraycopy(means, 0, into, at, size);
        System.arraycopy(deviations, 0, into, at + size, size);
        System.arraycopy(weights, 0, into, at + 2 * size, size);
    }

    /** Returns the log of the tail over a probability, which is what a quantile search drives to zero. */
    public double logTailOver(double probability) {
        double ratio = tail / probability;
        return ratio > 1e-300 && ratio < 1e300 ? Log.of(ratio) : Math.log(ratio);
    }

    public int size() {
        return size;
    }

    public double weight(int component) {
        return weights[component];
    }

    public double mean(int component) {
        return means[component];
    }

    public double deviation(int component) {
        return deviations[component];
    }

    public double standardize(int component, double value) {
        return (value - means[component]) * inverseDeviations[component];
    }

    /** Evaluates the law of {@code sign} times the variable at {@code value}. */
    public void evaluate(double value, double sign) {
        if (Backend.VECTOR && size > 2 && Double.isFinite(value)) {
            // The last vector may reach into components of an earlier, longer mixture.
            for (int i = size; i % Backend.LANES != 0; i++) {
                weights[i] = 0;
            }
            VectorMixtureTail.evaluate(this, value, sign);
            return;
        }
        tail = 0;
        density = 0;
        densitySlope = 0;
        for (int i = 0; i < size; i++) {
            double z = (value - sign * means[i]) * inverseDeviations[i];
            double height = weights[i] * inverseDeviations[i] * Gaussian.density(z);
            tail += weights[i] * Gaussian.cdf(z);
            density += height;
            densitySlope -= height * z * inverseDeviations[i];
        }
    }

    public double tail() {
        return tail;
    }

    public double density() {
        return density;
    }

    public double densitySlope() {
        return densitySlope;
    }
}
