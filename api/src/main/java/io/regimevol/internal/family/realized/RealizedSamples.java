package io.regimevol.internal.family.realized;

import io.regimevol.BadInputException;
import java.util.Arrays;

/** What a column of realized variances must be. A model of levels has normal errors, and so can draw negative ones. */
final class RealizedSamples {
    private static final int ENOUGH_TO_JUDGE = 30;

    private RealizedSamples() {}

    static void requirePositive(double realized) {
        if (!(realized > 0)) {
            throw notPositive("a realized variance", realized);
        }
    }

    static void check(boolean logs, double[] realized) {
        long negatives = negatives(realized);
        if (realized.length >= ENOUGH_TO_JUDGE && negatives > 0.4 * realized.length) {
            throw new BadInputException(negatives + " of the " + realized.length + " realized variances are negative;"
                    + " the columns must be realized variance, then return");
        }
        for (int t = 0; logs && t < realized.length; t++) {
            if (!(realized[t] > 0)) {
                throw notPositive("realized variance " + (t + 1), realized[t]);
            }
        }
    }

    static long negatives(double[] values) {
        return Arrays.stream(values).filter(value -> value < 0).count();
    }

    private static BadInputException notPositive(String name, double value) {
        return new BadInputException(name + " must be positive in a model of logs, not " + value);
    }
}
