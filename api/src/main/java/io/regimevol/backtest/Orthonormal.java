package io.regimevol.backtest;

import io.regimevol.internal.Vectors;
import java.util.List;

/** Gram-Schmidt on long series, which drops those that add nothing. Inner products of the results are correlations. */
final class Orthonormal {
    /** The scores are finite differences, so a smaller share of one's square is taken for their error. */
    private static final double DEPENDENT = 1e-7;

    private Orthonormal() {}

    /**
     * Adds a series to a basis, changing it in place. Only its first {@code length} values count; any others are carried
     * through the same linear steps.
     */
    static void extend(List<double[]> basis, double[] series, int length) {
        double mean = 0;
        for (int i = 0; i < length; i++) {
            mean += series[i] / length;
        }
        for (int i = 0; i < length; i++) {
            series[i] -= mean;
        }
        double before = dot(series, series, length);
        for (double[] earlier : basis) {
            Vectors.addMultiple(series, -dot(series, earlier, length), earlier);
        }
        double after = dot(series, series, length);
        if (after > DEPENDENT * before) {
            Vectors.scale(series, 1 / Math.sqrt(after));
            basis.add(series);
        }
    }

    static double dot(double[] first, double[] second, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
