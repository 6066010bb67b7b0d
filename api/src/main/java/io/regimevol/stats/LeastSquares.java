package io.regimevol.stats;

import io.regimevol.BadInputException;
import io.regimevol.internal.Vectors;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** A regression with sandwich covariances. Regressors are scaled to unit length, so their units do not matter. */
final class LeastSquares {
    private static final double SINGULAR = 1e-12;

    private final double[] scales;
    private final double[][] columns;
    private final RealMatrix bread;
    private final double[] coefficients;
    private final double[] residuals;

    LeastSquares(double[] y, double[][] regressors) {
        int k = regressors.length;
        scales = new double[k];
        columns = new double[k][];
        for (int j = 0; j < k; j++) {
            double[] regressor = regressors[j];
            double length = Math.sqrt(Vectors.laggedProduct(regressor, regressor, 0));
            double scale = length > 0 ? length : 1;
            scales[j] = scale;
            columns[j] = Vectors.generate(y.length, t -> regressor[t] / scale);
        }
        DecompositionSolver solver = new LUDecomposition(covarianceOfSums(columns, 0), SINGULAR).getSolver();
        if (!solver.isNonSingular()) {
            throw new BadInputException("the regression has no unique solution: a regressor is constant or repeats");
        }
        bread = solver.getInverse();
        double[] scaled = bread.operate(Vectors.generate(k, j -> Vectors.laggedProduct(columns[j], y, 0)));
        coefficients = new double[k];
        residuals = y.clone();
        for (int j = 0; j < k; j++) {
            coefficients[j] = scaled[j] / scales[j];
            Vectors.addMultiple(residuals, -scaled[j], columns[j]);
        }
    }

    double[] coefficients() {
        return coefficients;
    }

    double[] residuals() {
        return residuals;
    }

    /** The Newey-West covariance of the coefficients when the errors are estimated by {@code errors}. */
    RealMatrix covariance(double[] errors, int lags) {
        double[][] scores = new double[columns.length][];
        for (int j = 0; j < scores.length; j++) {
            double[] column = columns[j];
            scores[j] = Vectors.generate(errors.length, t -> column[t] * errors[t]);
        }
        RealMatrix unscale = MatrixUtils.createRealDiagonalMatrix(Vectors.generate(scales.length, j -> 1 / scales[j]));
        RealMatrix side = unscale.multiply(bread);
        return side.multiply(covarianceOfSums(scores, lags)).multiplyTransposed(side);
    }

    /** The Wald test that {@code distances}, which have this covariance, have mean zero. */
    static TestResult wald(double[] distances, RealMatrix covariance) {
        int k = distances.length;
        double[] weights = Vectors.generate(k, j -> 1 / Math.sqrt(covariance.getEntry(j, j)));
        RealMatrix unscale = MatrixUtils.createRealDiagonalMatrix(weights);
        RealMatrix correlation = unscale.multiply(covariance).multiply(unscale);
        DecompositionSolver solver = new LUDecomposition(correlation, SINGULAR).getSolver();
        RealVector z = new ArrayRealVector(unscale.operate(distances));
        return TestResult.chiSquared(solver.isNonSingular() ? z.dotProduct(solver.solve(z)) : Double.NaN, k);
    }

    private static RealMatrix covarianceOfSums(double[][] series, int lags) {
        RealMatrix sums = MatrixUtils.createRealMatrix(series.length, series.length);
        for (int i = 0; i < series.length; i++) {
            for (int j = 0; j <= i; j++) {
                sums.setEntry(i, j, Vectors.covarianceOfSums(series[i], series[j], lags));
                sums.setEntry(j, i, sums.getEntry(i, j));
            }
        }
        return sums;
    }
}
