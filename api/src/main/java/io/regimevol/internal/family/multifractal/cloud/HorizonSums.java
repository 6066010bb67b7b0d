package io.regimevol.internal.family.multifractal.cloud;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Sums a variance forecast over horizons, when each value costs a pass over all particles. The forecast is a sum of
 * decaying exponentials, so between one power of two and the next, its polynomial through 16 Chebyshev points is good to
 * about 1e-13. A million horizons then take 271 values.
 */
final class HorizonSums {
    private static final int NODES = 16;
    private static final int FIRST_PANEL = 32;
    private static final double[] POINTS = new double[NODES];

    static {
        Arrays.setAll(POINTS, j -> 1.5 - 0.5 * Math.cos(Math.PI * j / (NODES - 1)));
    }

    private final DoubleUnaryOperator variance;
    private final double[] atPoints = new double[NODES];

    HorizonSums(DoubleUnaryOperator variance) {
        this.variance = variance;
    }

    /** Returns the sum up to a horizon, and writes its terms if there is an array for them. */
    double sum(int horizon, double @Nullable [] terms) {
        double sum = 0;
        int panel = 0;
        for (int h = 1; h <= horizon; h++) {
            if (h >= FIRST_PANEL && Integer.bitCount(h) == 1) {
                panel = h;
                for (int j = 0; j < NODES; j++) {
                    atPoints[j] = variance.applyAsDouble(panel * POINTS[j]);
                }
            }
            double term = panel == 0 ? variance.applyAsDouble(h) : interpolate((double) h / panel);
            sum += term;
            if (terms != null) {
                terms[h - 1] = term;
            }
        }
        return sum;
    }

    /** The barycentric formula. */
    private double interpolate(double x) {
        double above = 0;
        double below = 0;
        for (int j = 0; j < NODES; j++) {
            if (x == POINTS[j]) {
                return atPoints[j];
            }
            double weight = (j % 2 == 0 ? 1 : -1) * (j == 0 || j == NODES - 1 ? 0.5 : 1) / (x - POINTS[j]);
            above += weight * atPoints[j];
            below += weight;
        }
        return above / below;
    }
}
