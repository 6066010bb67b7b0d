package io.regimevol.sampling;

import io.regimevol.BadInputException;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import java.util.Arrays;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The MA(4) filter with a constant, r(t) = mean + e(t) + theta_1 e(t-1) + ... + theta_4 e(t-4), with which Maheu and
 * McCurdy (2001, section 3) take the bounce between bid and ask out of intraday returns. It carries its last errors from
 * call to call, so one thread at a time may use it.
 */
public final class MovingAverage {
    private static final int ORDER = 4;

    private final double mean;
    private final double[] theta;
    private final double[] errors = new double[ORDER];

    private MovingAverage(double mean, double[] theta) {
        this.mean = mean;
        this.theta = theta;
    }

    /** Returns the constant. */
    public double mean() {
        return mean;
    }

    /** Returns a copy of theta_1 to theta_4. */
    public double[] coefficients() {
        return theta.clone();
    }

    /** Returns the error e(t) of the next return; errors before the first are zero. Allocates nothing. */
    public double residual(double value) {
        Checks.observation(value);
        double error = value - mean;
        for (int lag = 0; lag < ORDER; lag++) {
            error -= theta[lag] * errors[lag];
        }
        System.arraycopy(errors, 0, errors, 1, ORDER - 1);
        errors[0] = error;
        return error;
    }

    /**
     * Estimates the filter in one pass and constant memory, by Durbin's (1959) method: a long autoregression from the
     * autocovariances, then the moving average that inverts it. The result is always invertible. One thread at a time.
     */
    public static final class Estimator {
        private static final int LAGS = 40;
        private static final int FEWEST = 5 * LAGS;

        private final double[] recent = new double[LAGS + 1];
        private final double[] products = new double[LAGS + 1];
        private final double[] earliest = new double[LAGS];
        private double sum;
        private long count;

        /** Creates an estimator that has seen nothing. */
        public Estimator() {}

        /** Takes the next return. Allocates nothing. */
        public void add(double value) {
            Checks.observation(value);
            System.arraycopy(recent, 0, recent, 1, LAGS);
            recent[0] = value;
            for (int lag = 0; lag <= LAGS; lag++) {
                products[lag] += value * recent[lag];
            }
            if (count < LAGS) {
                earliest[(int) count] = value;
            }
            sum += value;
            count++;
        }

        /**
         * Returns a new filter for the returns so far.
         *
         * @throws BadInputException if there are fewer than 200, or they do not vary
         */
        public MovingAverage estimate() {
            if (count < FEWEST) {
                throw new BadInputException("the MA(4) filter needs " + FEWEST + " returns or more, not " + count);
            }
            double mean = sum / (double) count;
            double[] autocovariances = new double[LAGS + 1];
            double edges = 0;
            for (int lag = 0; lag <= LAGS; lag++) {
                autocovariances[lag] = products[lag] - mean * (2 * sum - edges) + (double) (count - lag) * mean * mean;
                edges += lag < LAGS ? earliest[lag] + recent[lag] : 0;
            }
            if (!(autocovariances[0] > 1e-9 * products[0])) {
                throw new BadInputException("the MA(4) filter needs returns that vary");
            }
            double[] inverse = whitening(autocovariances);
            double[] inverseCovariances = new double[ORDER + 1];
            for (int lag = 0; lag <= ORDER; lag++) {
                for (int i = lag; i <= LAGS; i++) {
                    inverseCovariances[lag] += inverse[i] * inverse[i - lag];
                }
            }
            return new MovingAverage(mean, Arrays.copyOfRange(whitening(inverseCovariances), 1, ORDER + 1));
        }

        /** Solves the Yule-Walker equations, and returns the lag polynomial, 1 first, that leaves white noise. */
        private static double[] whitening(double[] covariances) {
            int order = covariances.length - 1;
            RealMatrix toeplitz = MatrixUtils.createRealMatrix(
                    Vectors.matrix(order, order, (i, j) -> covariances[Math.abs(i - j)] / covariances[0]));
            var right = new ArrayRealVector(covariances, 1, order).mapDivide(-covariances[0]);
            return new ArrayRealVector(1, 1.0)
                    .append(new LUDecomposition(toeplitz).getSolver().solve(right))
                    .toArray();
        }
    }
}
