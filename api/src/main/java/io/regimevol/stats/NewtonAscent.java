package io.regimevol.stats;

import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The supremum of a smooth one-peaked function of a few parameters of order one, by damped Newton steps on finite
 * differences. Only the value is wanted, so a supremum that lies at infinity is no failure.
 */
final class NewtonAscent {
    private static final double STEP = 1e-4;
    private static final int MOST_ITERATIONS = 200;
    private static final double NEGLIGIBLE_GAIN = 1e-10;

    private NewtonAscent() {}

    static double maximum(ToDoubleFunction<double[]> f, double[] start) {
        RealVector x = new ArrayRealVector(start);
        double value = f.applyAsDouble(start);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            x = improved(f, x, value);
            double gain = f.applyAsDouble(x.toArray()) - value;
            value += gain;
            if (gain < NEGLIGIBLE_GAIN) {
                break;
            }
        }
        return value;
    }

    /** A better point than {@code x}, or {@code x} if no damping finds one. */
    private static RealVector improved(ToDoubleFunction<double[]> f, RealVector x, double value) {
        int n = x.getDimension();
        RealVector gradient = new ArrayRealVector(n);
        RealMatrix curvature = MatrixUtils.createRealMatrix(n, n);
        for (int i = 0; i < n; i++) {
            gradient.setEntry(i, (shifted(f, x, i, 1, i, 0) - shifted(f, x, i, -1, i, 0)) / (2 * STEP));
            for (int j = 0; j <= i; j++) {
                double second = shifted(f, x, i, 1, j, 1)
                        - shifted(f, x, i, 1, j, -1)
                        - shifted(f, x, i, -1, j, 1)
                        + shifted(f, x, i, -1, j, -1);
                curvature.setEntry(i, j, -second / (4 * STEP * STEP));
                curvature.setEntry(j, i, curvature.getEntry(i, j));
            }
        }
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(n);
        for (double damping = 1e-6; damping < 1e12; damping *= 10) {
            DecompositionSolver solver =
                    new LUDecomposition(curvature.add(identity.scalarMultiply(damping))).getSolver();
            if (solver.isNonSingular()) {
                RealVector step = solver.solve(gradient);
                // A long step could land on a plateau, where the differences are all rounding.
                RealVector next = x.add(step.mapDivide(Math.max(1, step.getLInfNorm())));
                if (step.dotProduct(gradient) > 0 && f.applyAsDouble(next.toArray()) > value) {
                    return next;
                }
            }
        }
        return x;
    }

    private static double shifted(ToDoubleFunction<double[]> f, RealVector x, int i, int iSteps, int j, int jSteps) {
        double[] point = x.toArray();
        point[i] += iSteps * STEP;
        point[j] += jSteps * STEP;
        return f.applyAsDouble(point);
    }
}
