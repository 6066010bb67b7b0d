package io.regimevol.internal;

import io.regimevol.BadInputException;
import io.regimevol.Forecast;
import io.regimevol.Spec;
import java.util.Arrays;

/** Argument guards. Each is written so that NaN fails it, and builds its text out of line so that it inlines. */
public final class Checks {
    /** Squares and products of observations up to this size stay finite. */
    public static final double MAX_OBSERVATION = 1e100;

    /** The longest simulation, in values over all columns: 400 MB. */
    public static final int MAX_SIMULATED_VALUES = 50_000_000;

    private Checks() {}

    public static void observation(double value) {
        if (!(Math.abs(value) <= MAX_OBSERVATION)) {
            throw refusal("an observation must be finite and at most 1e100 in size", value);
        }
    }

    public static void span(double periods) {
        if (!(periods >= 1e-12 && periods <= 1e12)) {
            throw refusal("a time step must span from 1e-12 to 1e12 periods", periods);
        }
    }

    public static void horizon(int horizon) {
        range("the horizon", horizon, 1, Forecast.MAX_HORIZON);
    }

    /** Checks the arguments of {@link Forecast#termStructure}, and returns the horizon. */
    public static int termStructure(double[] variance, double[] cumulativeVariance) {
        horizon(variance.length);
        length("the cumulative variances", cumulativeVariance, variance.length);
        return variance.length;
    }

    public static void probability(String name, double value) {
        if (!(value > 0 && value < 1)) {
            throw refusal(name + " must lie strictly between 0 and 1", value);
        }
    }

    public static void positive(String name, double value) {
        if (!(value >= 1e-30 && value <= 1e30)) {
            throw refusal(name + " must be positive, from 1e-30 to 1e30", value);
        }
    }

    public static void rate(String name, double value) {
        if (!(Math.abs(value) <= 2)) {
            throw refusal(name + " must be from -2 to 2, where 0.05 is 5% a year", value);
        }
    }

    public static void notNaN(double value) {
        if (Double.isNaN(value)) {
            throw refusal("the value must be a number", value);
        }
    }

    public static void range(String name, long value, long lowest, long highest) {
        if (value < lowest || value > highest) {
            throw outOfRange(name, value, lowest, highest);
        }
    }

    public static void length(String name, double[] array, int length) {
        if (array.length != length) {
            throw wrongLength(name, array.length, length);
        }
    }

    public static void simulationLength(Spec<?> spec, int periods) {
        range("the number of periods", periods, 1, MAX_SIMULATED_VALUES / spec.columns());
    }

    /** Returns a checked copy of a portfolio's weights; none means a unit position in a single asset. */
    public static double[] weights(double[] weights, int assets) {
        if (weights.length == 0 && assets == 1) {
            return new double[] {1};
        }
        length("the weights, one per asset,", weights, assets);
        double largest = Arrays.stream(weights).map(Math::abs).max().orElse(0);
        if (!(largest >= 1e-30 && largest <= 1e30)) {
            throw new BadInputException("the weights must be finite and not all zero, the largest from 1e-30 to 1e30: "
                    + Arrays.toString(weights));
        }
        return weights.clone();
    }

    /** Checks that a sample has the model's columns, all finite and equally long, and returns its length. */
    public static int sample(Spec<?> spec, double[][] columns) {
        if (columns.length != spec.columns()) {
            throw new BadInputException(spec.name() + " takes " + spec.columns() + " column(s), not " + columns.length);
        }
        return columns(columns);
    }

    /** Checks that at least one column is all finite and as long as the others, and returns that length. */
    public static int columns(double[][] columns) {
        int periods = columns[0].length;
        for (int c = 0; c < columns.length; c++) {
            if (columns[c].length != periods) {
                throw new BadInputException("the columns differ in length: " + periods + " and " + columns[c].length);
            }
            for (int t = 0; t < periods; t++) {
                if (!(Math.abs(columns[c][t]) <= MAX_OBSERVATION)) {
                    String place = "observation " + (t + 1) + (columns.length > 1 ? " of column " + (c + 1) : "");
                    throw refusal(place + " must be finite and at most 1e100 in size", columns[c][t]);
                }
            }
        }
        return periods;
    }

    private static BadInputException refusal(String rule, double value) {
        return new BadInputException(rule + ", not " + value);
    }

    private static BadInputException outOfRange(String name, long value, long lowest, long highest) {
        return new BadInputException(name + " must be from " + lowest + " to " + highest + ", not " + value);
    }

    private static BadInputException wrongLength(String name, int actual, int length) {
        return new BadInputException(name + " must have " + length + " value(s), not " + actual);
    }
}
