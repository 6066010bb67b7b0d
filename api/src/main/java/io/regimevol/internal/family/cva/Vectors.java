package io.regimevol.internal.family.cva;

import java.util.Arrays;

/** The few operations on plain arrays that a fit spends its time in. */
public final class Vectors {
    private Vectors() {}

    /** Four running sums, as one would make each addition wait for the last. */
    static double dot(double[] a, double[] b) {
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

    static void addMultiple(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    public static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /** Returns the dot product of each row of {@code a} with each row of {@code b}. */
    static double[][] dots(double[][] a, double[][] b) {
        double[][] dots = new double[a.length][b.length];
        for (int i = 0; i < a.length; i++) {
            double[] row = a[i];
            Arrays.setAll(dots[i], j -> dot(row, b[j]));
        }
        return dots;
    }

    /** Returns the rows combined with the given weights. */
    static double[] combine(double[] weights, double[][] rows) {
        double[] sum = new double[rows[0].length];
        for (int i = 0; i < weights.length; i++) {
            addMultiple(sum, weights[i], rows[i]);
        }
        return sum;
    }
}
