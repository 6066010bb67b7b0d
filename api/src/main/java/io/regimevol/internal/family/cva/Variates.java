package io.regimevol.internal.family.cva;

import io.regimevol.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** The canonical variates of a basis and a future, the strongest first: the paper's (10). */
final class Variates {
    /** The future is not regressed on, so only directions that are rounding noise need go. */
    private static final double FUTURE_CUT_OFF = 1e-10;

    final double[] correlations;

    /** Row i is variate i's weight on each centred column of the basis: the matrix J, whose first rows are A. */
    final double[][] weights;

    /** Row i is the covariance of variate i with each column of the future: the transpose of B. */
    final double[][] loadings;

    final double[] basisMeans;
    final double[] futureMeans;

    /** Takes one array per column, and uses the first {@code rows} values of each. */
    Variates(double[][] basis, double[][] future, int rows, double cutOff) {
        Block past = new Block(basis, rows, cutOff);
        Block ahead = new Block(future, rows, FUTURE_CUT_OFF);
        basisMeans = past.means;
        futureMeans = ahead.means;
        int count = Math.min(past.whitening.length, ahead.whitening.length);
        weights = new double[count][];
        loadings = new double[count][];
        if (count == 0) {
            correlations = new double[0];
            return;
        }
        double[][] cross = Vectors.dots(ahead.centred, past.centred);
        double[][] whitened = Vectors.dots(Vectors.dots(past.whitening, cross), ahead.whitening);
        SingularValueDecomposition svd = new SingularValueDecomposition(MatrixUtils.createRealMatrix(whitened));
        correlations = Vectors.map(svd.getSingularValues(), value -> Math.min(value, 1));
        RealMatrix left = svd.getU();
        Arrays.setAll(weights, i -> Vectors.combine(left.getColumn(i), past.whitening));
        System.arraycopy(Vectors.dots(weights, cross), 0, loadings, 0, count);
    }

    /** Columns less their means and over the root of their length, so that dot products are covariances. */
    private static final class Block {
        final double[] means;
        final double[][] centred;
        final double[][] whitening;

        Block(double[][] columns, int rows, double cutOff) {
            means = new double[columns.length];
            centred = new double[columns.length][];
            for (int c = 0; c < columns.length; c++) {
                double[] column = Arrays.copyOf(columns[c], rows);
                double mean = Vectors.mean(column);
                Arrays.setAll(column, t -> (column[t] - mean) / Math.sqrt(rows));
                means[c] = mean;
                centred[c] = column;
            }
            whitening = whiten(cutOff);
        }

        /** Returns combinations of the columns that are uncorrelated and have variance 1. */
        private double[][] whiten(double cutOff) {
            int size = centred.length;
            double[] scales = new double[size];
            double[][] correlation = new double[size][size];
            for (int i = 0; i < size; i++) {
                double deviation = Math.sqrt(Vectors.dot(centred[i], centred[i]));
                // A column that varies only by rounding, or a function that is zero on all the data, is left out.
                scales[i] = deviation > 1e-9 * (1 + Math.abs(means[i])) ? 1 / deviation : 0;
                for (int j = 0; j <= i; j++) {
                    correlation[i][j] = Vectors.dot(centred[i], centred[j]) * scales[i] * scales[j];
                    correlation[j][i] = correlation[i][j];
                }
                // The shift keeps a cluster of zero eigenvalues from stalling the decomposition.
                correlation[i][i] += 1;
            }
            EigenDecompositionSymmetric eigen =
                    new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(correlation));
            double least = cutOff * Math.max(1, eigen.getEigenvalue(0) - 1);
            List<double[]> directions = new ArrayList<>();
            for (int e = 0; e < size && eigen.getEigenvalue(e) - 1 > least; e++) {
                double[] direction = eigen.getEigenvector(e).toArray();
                double deviation = Math.sqrt(eigen.getEigenvalue(e) - 1);
                Arrays.setAll(direction, i -> direction[i] * scales[i] / deviation);
                directions.add(direction);
            }
            return directions.toArray(double[][]::new);
        }
    }
}
