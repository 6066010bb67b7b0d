package io.regimevol.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on plain arrays. */
public final class Vectors {
    /** Gives a matrix its entries. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    private Vectors() {}

    /** Four running sums, as one would make each addition wait for the last. */
    public static double dot(double[] a, double[] b) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < a.length; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            first += a[i] * b[i];
        }
        return (first + second) + (third + fourth);
    }

    public static void addMultiple(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    /** NaN for no values. A second pass removes the rounding, so that a constant is exactly its own mean. */
    public static double mean(double[] values) {
        double rough = sum(values) / values.length;
        double excess = 0;
        for (double value : values) {
            excess += value - rough;
        }
        return rough + excess / values.length;
    }

    /** Returns the dot product of each row of {@code a} with each row of {@code b}. */
    public static double[][] dots(double[][] a, double[][] b) {
        return matrix(a.length, b.length, (i, j) -> dot(a[i], b[j]));
    }

    /** Returns the rows combined with the given weights. */
    public static double[] combine(double[] weights, double[][] rows) {
        double[] sum = new double[rows[0].length];
        for (int i = 0; i < weights.length; i++) {
            addMultiple(sum, weights[i], rows[i]);
        }
        return sum;
    }

    public static double[] generate(int count, IntToDoubleFunction value) {
        double[] values = new double[count];
        Arrays.setAll(values, value);
        return values;
    }

    public static double[][] matrix(int rows, int columns, Entries entries) {
        double[][] matrix = new double[rows][];
        Arrays.setAll(matrix, row -> generate(columns, column -> entries.at(row, column)));
        return matrix;
    }

    public static double[] filled(int count, double value) {
        return generate(count, _ -> value);
    }

    /** Returns the weights of a portfolio that holds one unit of one asset. */
    public static double[] unit(int assets, int held) {
        return generate(assets, asset -> asset == held ? 1 : 0);
    }

    public static double[] map(double[] values, DoubleUnaryOperator function) {
        return generate(values.length, i -> function.applyAsDouble(values[i]));
    }

    public static double[] centred(double[] values) {
        double mean = mean(values);
        return generate(values.length, t -> values[t] - mean);
    }

    /** With divisor n. */
    public static double variance(double[] values) {
        double[] centred = centred(values);
        return laggedProduct(centred, centred, 0) / values.length;
    }

    /** Mean 0 and variance 1; all NaN for a constant. */
    public static double[] standardized(double[] values) {
        double[] centred = centred(values);
        double deviation = Math.sqrt(variance(values));
        return generate(values.length, t -> centred[t] / deviation);
    }

    public static double meanPower(double[] values, int power) {
        return mean(generate(values.length, t -> Math.pow(values[t], power)));
    }

    public static double correlation(double[] first, double[] second) {
        return laggedProduct(standardized(first), standardized(second), 0) / first.length;
    }

    public static double[] difference(double[] first, double[] second) {
        return generate(first.length, t -> first[t] - second[t]);
    }

    /** The sum over t of {@code first[t] * second[t - lag]}. */
    public static double laggedProduct(double[] first, double[] second, int lag) {
        double sum = 0;
        for (int t = lag; t < first.length; t++) {
            sum += first[t] * second[t - lag];
        }
        return sum;
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** Returns the least value, or NaN if there is one. Inside a likelihood, a stream would cost the compiler dear. */
    public static double least(double[] values) {
        double least = Double.POSITIVE_INFINITY;
        for (double value : values) {
            least = Math.min(least, value);
        }
        return least;
    }

    /** Copies one period of each column into a row, and returns the row. */
    public static double[] row(double[][] columns, int period, double[] into) {
        for (int c = 0; c < into.length; c++) {
            into[c] = columns[c][period];
        }
        return into;
    }

    /** Copies some periods of each column. */
    public static double[][] slice(double[][] columns, int start, int end) {
        return Arrays.stream(columns)
                .map(column -> Arrays.copyOfRange(column, start, end))
                .toArray(double[][]::new);
    }

    /** Copies a row into one period of each column. */
    public static void setRow(double[][] columns, int period, double[] row) {
        for (int c = 0; c < row.length; c++) {
            columns[c][period] = row[c];
        }
    }

    /** The covariance between the sums of two series of mean zero, with Bartlett's weights. */
    public static double covarianceOfSums(double[] first, double[] second, int lags) {
        double sum = laggedProduct(first, second, 0);
        for (int lag = 1; lag <= lags; lag++) {
            double both = laggedProduct(first, second, lag) + laggedProduct(second, first, lag);
            sum += (1 - lag / (lags + 1.0)) * both;
        }
        return sum;
    }

    public static void scale(double[] row, double factor) {
        for (int i = 0; i < row.length; i++) {
            row[i] *= factor;
        }
    }

    /** Takes out a row's part along a unit vector, and returns its size. */
    public static double removeAlong(double[] row, double[] unit) {
        double part = dot(row, unit);
        addMultiple(row, -part, unit);
        return part;
    }

    public static double largest(double[] row) {
        return row.length == 0 ? 0 : Math.abs(row[placeOfLargest(row)]);
    }

    public static int placeOfLargest(double[] row) {
        int place = 0;
        double largest = 0;
        for (int i = 0; i < row.length; i++) {
            if (Math.abs(row[i]) > largest) {
                largest = Math.abs(row[i]);
                place = i;
            }
        }
        return place;
    }
}
