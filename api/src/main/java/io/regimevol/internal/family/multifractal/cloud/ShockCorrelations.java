package io.regimevol.internal.family.multifractal.cloud;

import io.regimevol.internal.Vectors;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The first step of section 8.6: the shocks' correlations by moments, and the repair of their matrix. */
public final class ShockCorrelations {
    private static final double SINGULAR = 1e-12;

    /** The nearest semi-definite matrix is singular and has no density, so a repair stops short of it by this much. */
    private static final double REPAIRED_EIGENVALUE = 1e-3;

    private static final int MAX_ITERATIONS = 500;

    private ShockCorrelations() {}

    /** Returns the moment estimate of each pair. */
    public static double[][] estimate(double[][] columns) {
        double[][] matrix = new double[columns.length][columns.length];
        for (int n = 0; n < columns.length; n++) {
            matrix[n][n] = 1;
            for (int p = 0; p < n; p++) {
                matrix[n][p] = ofPair(columns[n], columns[p]);
                matrix[p][n] = matrix[n][p];
            }
        }
        return matrix;
    }

    /** Returns a pair's standard error. Each x y - phi(rho) |x y| has mean zero whatever the volatilities are. */
    public static double standardError(double[] first, double[] second, double rho) {
        double root = Math.sqrt(1 - rho * rho);
        double divisor = root + rho * Math.asin(rho);
        double phi = phi(rho);
        double slope = Math.PI / 2 * root / (divisor * divisor);
        double absolute = 0;
        double squares = 0;
        for (int t = 0; t < first.length; t++) {
            double product = first[t] * second[t];
            absolute += Math.abs(product);
            squares += Math.pow(product - phi * Math.abs(product), 2);
        }
        return Math.sqrt(squares) / absolute / slope;
    }

    public static boolean positiveDefinite(double[][] matrix) {
        double[] eigenvalues = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(matrix)).getEigenvalues();
        return eigenvalues[eigenvalues.length - 1] > SINGULAR;
    }

    /** Returns the nearest correlation matrix in the sum of squares, by Higham's (2002) alternating projections. */
    public static double[][] repair(double[][] matrix) {
        RealMatrix unitDiagonal = MatrixUtils.createRealMatrix(matrix);
        RealMatrix definite = unitDiagonal;
        RealMatrix correction = unitDiagonal.scalarMultiply(0);
        double gap = 1;
        for (int iteration = 0; iteration < MAX_ITERATIONS && gap > 1e-10; iteration++) {
            RealMatrix corrected = unitDiagonal.subtract(correction);
            definite = raiseEigenvalues(corrected);
            correction = definite.subtract(corrected);
            unitDiagonal = definite.copy();
            for (int n = 0; n < matrix.length; n++) {
                unitDiagonal.setEntry(n, n, 1);
            }
            gap = unitDiagonal.subtract(definite).getFrobeniusNorm();
        }
        double[][] last = definite.getData();
        return Vectors.matrix(
                last.length, last.length, (n, p) -> n == p ? 1 : last[n][p] / Math.sqrt(last[n][n] * last[p][p]));
    }

    private static RealMatrix raiseEigenvalues(RealMatrix matrix) {
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(matrix, 1e-6, true);
        double[] values = Vectors.map(eigen.getEigenvalues(), value -> Math.max(value, REPAIRED_EIGENVALUE));
        RealMatrix raised = eigen.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(values))
                .multiply(eigen.getVT());
        return raised.add(raised.transpose()).scalarMultiply(0.5);
    }

    /** Returns the correlation of two series' shocks: phi^-1(sum x y / sum |x y|). */
    public static double ofPair(double[] first, double[] second) {
        double signed = 0;
        double absolute = 0;
        for (int t = 0; t < first.length; t++) {
            signed += first[t] * second[t];
            absolute += Math.abs(first[t] * second[t]);
        }
        double ratio = absolute == 0 ? 0 : signed / absolute;
        return new BrentSolver(1e-13).solve(200, rho -> phi(rho) - ratio, -1, 1);
    }

    private static double phi(double rho) {
        return Math.PI / 2 * rho / (Math.sqrt(1 - rho * rho) + rho * Math.asin(rho));
    }
}
