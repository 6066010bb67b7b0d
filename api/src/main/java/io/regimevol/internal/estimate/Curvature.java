package io.regimevol.internal.estimate;

import io.regimevol.internal.Vectors;
import java.util.Arrays;

/** A positive definite estimate of the negative Hessian, which BFGS updates improve. */
final class Curvature {
    /** Keeps steps finite along a direction that the data say nothing about. */
    private static final double RIDGE = 1e-2;

    private final double[][] matrix;

    private Curvature(double[][] matrix) {
        this.matrix = matrix;
    }

    /** Returns the outer product of the scores (Berndt, Hall, Hall and Hausman): a good start, and cheap. */
    static Curvature ofScores(double[][] scores) {
        double[][] matrix = new double[scores.length][scores.length];
        for (int i = 0; i < scores.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = Vectors.dot(scores[i], scores[j]);
                matrix[j][i] = matrix[i][j];
            }
            matrix[i][i] = matrix[i][i] * (1 + 1e-8) + RIDGE;
        }
        return new Curvature(matrix);
    }

    Curvature copy() {
        return new Curvature(Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new));
    }

    /** Learns from a step and the fall in gradient along it, with Powell's damping to stay positive definite. */
    void update(double[] step, double[] fall) {
        double[] expected = times(step);
        double expectedBend = Vectors.dot(step, expected);
        double bend = Vectors.dot(step, fall);
        if (!(expectedBend > 0)) {
            return;
        }
        double trust = bend >= 0.2 * expectedBend ? 1 : 0.8 * expectedBend / (expectedBend - bend);
        double[] blend = Vectors.generate(step.length, i -> trust * fall[i] + (1 - trust) * expected[i]);
        double blendBend = Vectors.dot(step, blend);
        for (int i = 0; i < blend.length; i++) {
            for (int j = 0; j < blend.length; j++) {
                matrix[i][j] += blend[i] * blend[j] / blendBend - expected[i] * expected[j] / expectedBend;
            }
        }
    }

    double[] times(double[] vector) {
        return Vectors.generate(vector.length, i -> Vectors.dot(matrix[i], vector));
    }

    /** Solves (matrix + damping I) x = right over the axes that are not pinned, by Cholesky; x is 0 on the others. */
    double[] solve(double[] right, boolean[] pinned, double damping) {
        int[] axes = new int[right.length];
        int n = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            if (!pinned[axis]) {
                axes[n++] = axis;
            }
        }
        double[][] factor = new double[n][n];
        double[] forward = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                factor[i][j] = (matrix[axes[i]][axes[j]] - Vectors.dot(factor[i], factor[j])) / factor[j][j];
            }
            double diagonal = Math.abs(matrix[axes[i]][axes[i]]) + damping;
            // Rounding can spoil definiteness; a floor on the pivot keeps the direction uphill.
            factor[i][i] = Math.sqrt(Math.max(diagonal - Vectors.dot(factor[i], factor[i]), 1e-13 * diagonal + 1e-12));
            forward[i] = (right[axes[i]] - Vectors.dot(factor[i], forward)) / factor[i][i];
        }
        double[] solution = new double[right.length];
        for (int i = n - 1; i >= 0; i--) {
            double rest = forward[i];
            for (int j = i + 1; j < n; j++) {
                rest -= factor[j][i] * solution[axes[j]];
            }
            solution[axes[i]] = rest / factor[i][i];
        }
        return solution;
    }
}
