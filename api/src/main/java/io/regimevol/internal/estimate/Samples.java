package io.regimevol.internal.estimate;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import java.util.Arrays;

/** Refuses samples that no model can be fitted to, and measures those that remain. */
public final class Samples {
    private static final int SHORTEST = 30;
    private static final int OBSERVATIONS_PER_PARAMETER = 4;

    private Samples() {}

    /** Checks a sample before a fit, and returns its length. */
    public static int check(Spec<?> spec, double[][] columns) {
        int perColumn = Math.ceilDiv(spec.parameters().size(), spec.assets());
        return check(spec, columns, Math.max(SHORTEST, OBSERVATIONS_PER_PARAMETER * perColumn));
    }

    /** Checks a sample that must have at least {@code shortest} observations, and returns its length. */
    public static int check(Spec<?> spec, double[][] columns, int shortest) {
        int periods = Checks.sample(spec, columns);
        if (periods < shortest) {
            throw new BadInputException("the sample is too short: " + periods + " observations, and " + spec.name()
                    + " needs at least " + shortest);
        }
        for (int asset = 0; asset < spec.assets(); asset++) {
            checkReturns(columns[spec.returnColumn(asset)], label(spec, asset));
            for (int other = 0; other < asset; other++) {
                if (Math.abs(correlation(columns[asset], columns[other])) > 1 - 1e-10) {
                    throw new BadInputException("series " + (other + 1) + " and " + (asset + 1)
                            + " are perfectly correlated: one is a multiple of the other");
                }
            }
        }
        return periods;
    }

    private static void checkReturns(double[] returns, String label) {
        double lowest = Arrays.stream(returns).min().orElseThrow();
        double highest = Arrays.stream(returns).max().orElseThrow();
        if (highest - lowest <= 1e-9 * Math.abs(highest)) {
            throw new BadInputException(label + " is flat: every return is " + (highest == 0 ? "zero" : highest)
                    + ", so there is no variance to model");
        }
        double scale = scale(returns);
        if (scale < 1e-30 || scale > 1e30) {
            throw new BadInputException(label + " has returns of size " + scale + "; rescale them to 1e-30 to 1e30");
        }
        if (lowest > 0 && lagCorrelation(returns) > 0.5) {
            throw new BadInputException(label + " looks like prices, not returns: every value is positive and close"
                    + " to the one before. Pass returns, such as 100 ln(price / previous price)");
        }
    }

    /** Returns the root mean square, the unit in which starts and coordinates are stated. */
    public static double scale(double[] values) {
        return Math.sqrt(Vectors.dot(values, values) / values.length);
    }

    /** Counts the values that are exactly zero. */
    public static int zeros(double[] values) {
        return (int) Arrays.stream(values).filter(value -> value == 0).count();
    }

    /** Returns the correlation about zero. */
    public static double correlation(double[] first, double[] second) {
        return Vectors.dot(first, second) / first.length / scale(first) / scale(second);
    }

    private static double lagCorrelation(double[] values) {
        double[] centred = Vectors.centred(values);
        return correlation(Arrays.copyOf(centred, centred.length - 1), Arrays.copyOfRange(centred, 1, centred.length));
    }

    static String label(Spec<?> spec, int asset) {
        return spec.assets() == 1 ? "the series" : "series " + (asset + 1);
    }
}
