package io.regimevol.stats;

import io.regimevol.BadInputException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The argument checks and the array arithmetic that the tests share. */
final class Samples {
    private Samples() {}

    static void require(String name, double[] values, int atLeast) {
        requireCount(name, values.length, atLeast);
        for (int t = 0; t < values.length; t++) {
            if (!Double.isFinite(values[t])) {
                throw new BadInputException(name + "[" + t + "] is " + values[t] + ", not a finite number");
            }
        }
    }

    static void requireCount(String name, int count, long atLeast) {
        if (count < atLeast) {
            throw new BadInputException(name + " has " + count + " values, but at least " + atLeast + " are needed");
        }
    }

    static void requirePair(String firstName, double[] first, String secondName, double[] second, int atLeast) {
        if (first.length != second.length) {
            throw new BadInputException(
                    firstName + " has " + first.length + " values, but " + secondName + " has " + second.length);
        }
        require(firstName, first, atLeast);
        require(secondName, second, atLeast);
    }

    static void requirePositive(String name, double[] values) {
        for (int t = 0; t < values.length; t++) {
            if (values[t] <= 0) {
                throw new BadInputException(name + "[" + t + "] is " + values[t] + ", but must be positive");
            }
        }
    }

    static void requireNonNegative(String name, double[] values) {
        for (int t = 0; t < values.length; t++) {
            if (values[t] < 0) {
                throw new BadInputException(name + "[" + t + "] is " + values[t] + ", but must not be negative");
            }
        }
    }

    static void requireProbability(String name, double p) {
        if (!(p > 0 && p < 1)) {
            throw new BadInputException(name + " must lie strictly between 0 and 1, but is " + p);
        }
    }

    static void requireLags(int lags, int least, int count) {
        if (lags < least || lags >= count) {
            throw new BadInputException(
                    "lags must be from " + least + " to " + (count - 1) + " for " + count + " values, but is " + lags);
        }
    }

    static double[] generate(int count, IntToDoubleFunction value) {
        double[] values = new double[count];
        Arrays.setAll(values, value);
        return values;
    }

    /** NaN for no values. A second pass removes the rounding, so that a constant is exactly its own mean. */
    static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        double rough = sum / values.length;
        double excess = 0;
        for (double value : values) {
            excess += value - rough;
        }
        return rough + excess / values.length;
    }

    static double[] centred(double[] values) {
        double mean = mean(values);
        return generate(values.length, t -> values[t] - mean);
    }

    static double[] difference(double[] first, double[] second) {
        return generate(first.length, t -> first[t] - second[t]);
    }

    /** The sum over t of {@code first[t] * second[t - lag]}. */
    static double laggedProduct(double[] first, double[] second, int lag) {
        double sum = 0;
        for (int t = lag; t < first.length; t++) {
            sum += first[t] * second[t - lag];
        }
        return sum;
    }

    /** With divisor n. */
    static double variance(double[] values) {
        double[] centred = centred(values);
        return laggedProduct(centred, centred, 0) / values.length;
    }

    /** Mean 0 and variance 1; all NaN for a constant. */
    static double[] standardized(double[] values) {
        double[] centred = centred(values);
        double deviation = Math.sqrt(variance(values));
        return generate(values.length, t -> centred[t] / deviation);
    }

    static double meanPower(double[] values, int power) {
        return mean(generate(values.length, t -> Math.pow(values[t], power)));
    }

    static double correlation(double[] first, double[] second) {
        return laggedProduct(standardized(first), standardized(second), 0) / first.length;
    }
}
