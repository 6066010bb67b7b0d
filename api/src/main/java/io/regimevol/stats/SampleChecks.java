package io.regimevol.stats;

import io.regimevol.BadInputException;
import java.util.function.DoublePredicate;

/** The checks of their arguments that the statistical tests share. */
final class SampleChecks {
    private SampleChecks() {}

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
}
