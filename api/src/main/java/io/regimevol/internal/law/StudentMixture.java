package io.regimevol.internal.law;

/**
 * A finite mixture of Student's t laws that share their degrees of freedom and their mean. It is refilled in place:
 * {@link #clear}, then {@link #add} each component.
 */
public final class StudentMixture implements Law {
    private static final int MAX_ITERATIONS = 200;

    private final StudentT unit;
    private final double[] weights;
    private final double[] deviations;
    private int size;
    private double mean;

    // Engines ask for the same level on every tick.
    private double lastProbability = 0.5;
    private double lastUnitQuantile;

    /** Makes room for {@code capacity} components with {@code nu} degrees of freedom, more than 2. */
    public StudentMixture(int capacity, double nu) {
        unit = new StudentT(nu);
        weights = new double[capacity];
        deviations = new double[capacity];
    }

    /** Removes all components, and sets the mean of those to come. */
    public void clear(double mean) {
        this.mean = mean;
        size = 0;
    }

    /** Adds a component, unless its weight is zero. The weights must come to 1. */
    public void add(double weight, double standardDeviation) {
        if (weight > 0) {
            weights[size] = weight;
            deviations[size++] = standardDeviation;
        }
    }

    @Override
    public double logDensity(double value) {
        double largest = Double.NEGATIVE_INFINITY;
        double sum = 0;
        for (int i = 0; i < size; i++) {
            double log = unit.logDensity((value - mean) / deviations[i]);
            if (log > largest) {
                sum = sum * Math.exp(largest - log) + weights[i] / deviations[i];
                largest = log;
            } else if (log > Double.NEGATIVE_INFINITY) {
                sum += weights[i] / deviations[i] * Math.exp(log - largest);
            }
        }
        return largest + Math.log(sum);
    }

    @Override
    public double cdf(double value) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += weights[i] * unit.cdf((value - mean) / deviations[i]);
        }
        return Math.min(1, sum);
    }

    @Override
    public double partialMean(double value) {
        double sum = mean == 0 ? 0 : mean * cdf(value);
        for (int i = 0; i < size; i++) {
            sum += weights[i] * deviations[i] * unit.partialMean((value - mean) / deviations[i]);
        }
        return sum;
    }

    @Override
    public double quantile(double probability) {
        double tail = Math.min(probability, 1 - probability);
        if (tail != lastProbability) {
            lastUnitQuantile = unit.quantile(tail);
            lastProbability = tail;
        }
        double distance = size == 1 || tail == 0.5 ? -lastUnitQuantile * deviations[0] : distance(tail);
        return probability < 0.5 ? mean - distance : mean + distance;
    }

    /** Newton's method on the log of the tail against the log of the distance, between the components' quantiles. */
    private double distance(double probability) {
        double near = Double.MAX_VALUE;
        double far = 0;
        double variance = 0;
        for (int i = 0; i < size; i++) {
            near = Math.min(near, -lastUnitQuantile * deviations[i]);
            far = Math.max(far, -lastUnitQuantile * deviations[i]);
            variance += weights[i] * deviations[i] * deviations[i];
        }
        double distance = -lastUnitQuantile * Math.sqrt(variance);
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double tail = 0;
            double fall = 0;
            for (int i = 0; i < size; i++) {
                double z = distance / deviations[i];
                double density = Math.exp(unit.logDensity(z));
                tail += weights[i] * unit.cdf(-z, density);
                fall += weights[i] * density * z;
            }
            if (tail > probability) {
                near = distance;
            } else {
                far = distance;
            }
            double step = Math.log(tail / probability) * tail / fall;
            double next = distance * Math.exp(step);
            if (Math.abs(step) < 1e-8) {
                return next;
            }
            distance = next > near && next < far ? next : Math.sqrt(near) * Math.sqrt(far);
        }
        return distance;
    }
}
