package io.regimevol.stats;

import io.regimevol.BadInputException;
import io.regimevol.internal.Vectors;
import java.util.function.DoublePredicate;

/** The argument checks and the array arithmetic that the tests share. */
final class Samples {
    private Samples() {}

    static void require(String name, double[] values, int atLeast) {
        requireCount(name, values.length, atLeast);
        requireEach(name, values, Double::isFinite, "not a finite number");
    }

    static void requireEach(String name, double[] values, DoublePredicate allowed, String otherwise) {
        for (int t = 0; t < values.length; t++) {
            if (!allowed.test(values[t])) {
                throw new BadInputException(name + "[" + t + "] is " + values[t] + ", " + otherwise);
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
        requireEach(name, values, value -> value > 0, "but must be positive");
    }

    static void requireVarianceFactor(double factor) {
        if (!(factor > 0 && Double.isFinite(factor))) {
            throw new BadInputException("varianceFactor must be positive and finite, but is " + factor);
        }
    }

    static void requireLags(int lags, int least, int count) {
        if (lags < least || lags >= count) {
            throw new BadInputException(
                    "lags must be from " + least + " to " + (count - 1) + " for " + count + " values, but is " + lags);
        }
    }

    /** With divisor n. */
    static double variance(double[] values) {
        double[] centred = Vectors.centred(values);
        return Vectors.laggedProduct(centred, centred, 0) / values.length;
    }

    /** Mean 0 and variance 1; all NaN for a constant. */
    static double[] standardized(double[] values) {
        double[] centred = Vectors.centred(values);
        double deviation = Math.sqrt(variance(values));
        return Vectors.generate(values.length, t -> centred[t] / deviation);
    }

    static double meanPower(double[] values, int power) {
        return Vectors.mean(Vectors.generate(values.length, t -> Math.pow(values[t], power)));
    }

    static double correlation(double[] first, double[] second) {
        return Vectors.laggedProduct(standardized(first), standardized(second), 0) / first.length;
    }
}
