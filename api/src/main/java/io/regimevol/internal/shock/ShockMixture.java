package io.regimevol.internal.shock;

/** A scale mixture of any error law. */
final class ShockMixture implements ScaleMixture {
    private static final int MAX_ITERATIONS = 200;

    private final ShockLaw unit;
    private final double[] weights;
    private final double[] deviations;
    private int size;
    private double mean;

    // Engines ask for the same level on every tick.
    private double lastProbability;
    private double lastUnitQuantile;

    ShockMixture(int capacity, ShockLaw unit) {
        this.unit = unit;
        weights = new double[capacity];
        deviations = new double[capacity];
    }

    @Override
    public void clear(double mean) {
        this.mean = mean;
        size = 0;
    }

    @Override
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
        if (probability != lastProbability) {
            lastUnitQuantile = unit.quantile(probability);
            lastProbability = probability;
        }
        if (size == 1 || lastUnitQuantile == 0) {
            return mean + lastUnitQuantile * deviations[0];
        }
        return lastUnitQuantile < 0 ? mean - distance(probability, -1) : mean + distance(1 - probability, 1);
    }

    /** Newton's method on the log of the tail against the log of the distance, between the components' quantiles. */
    private double distance(double probability, double side) {
        double near = Double.MAX_VALUE;
        double far = 0;
        double variance = 0;
        for (int i = 0; i < size; i++) {
            near = Math.min(near, side * lastUnitQuantile * deviations[i]);
            far = Math.max(far, side * lastUnitQuantile * deviations[i]);
            variance += weights[i] * deviations[i] * deviations[i];
        }
        double distance = side * lastUnitQuantile * Math.sqrt(variance);
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double tail = 0;
            double fall = 0;
            for (int i = 0; i < size; i++) {
                double z = distance / deviations[i];
                double density = Math.exp(unit.logDensity(side * z));
                tail += weights[i] * unit.tail(side * z);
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
