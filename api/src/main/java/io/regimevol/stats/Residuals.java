package io.regimevol.stats;

import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.linear.RealMatrix;

/**
 * Is anything left in a model's residuals? Pass squared standardized residuals to the autocorrelation tests to look for
 * volatility clustering. Each function removes the sample mean itself.
 */
public final class Residuals {
    private static final int MOST_TSAY_LAGS = 12;

    private Residuals() {}

    /** The Ljung-Box test of no autocorrelation up to {@code lags}, for a series of constant variance. */
    public static TestResult ljungBox(double[] values, int lags) {
        double[] z = standardized(values, lags);
        return portmanteau(z, lags, z.length * (z.length + 2.0), lag -> z.length - lag);
    }

    /** West and Cho's (1995) Ljung-Box test, which keeps its size when the variance changes over time. */
    public static TestResult robustLjungBox(double[] values, int lags) {
        double[] z = standardized(values, lags);
        double[] squares = Vectors.map(z, x -> x * x);
        double n = z.length;
        return portmanteau(z, lags, n * (n + 2), lag -> (n - lag) * (Vectors.laggedProduct(squares, squares, lag) / n));
    }

    /** The Box-Pierce test, as in Klaassen (2002), Table 2. */
    public static TestResult boxPierce(double[] values, int lags) {
        double[] z = standardized(values, lags);
        return portmanteau(z, lags, z.length, _ -> 1);
    }

    /** The Jarque-Bera test that skewness and kurtosis are those of a normal law. */
    public static TestResult jarqueBera(double[] values) {
        SampleChecks.require("values", values, 4);
        double[] z = Vectors.standardized(values);
        double skewness = Vectors.meanPower(z, 3);
        double excess = Vectors.meanPower(z, 4) - 3;
        return TestResult.chiSquared(z.length / 6.0 * (skewness * skewness + excess * excess / 4), 2);
    }

    /**
     * Tsay's (1986) test that no product of two of the last {@code lags} values (at most 12) predicts the next, robust
     * to heteroskedasticity. White's covariance is built from the residuals of the linear autoregression, which is what
     * keeps the size near the nominal one.
     */
    public static TestResult tsay(double[] values, int lags) {
        return tsay(values, lags, true);
    }

    /**
     * The same test with the residuals of the nonlinear regression in the covariance: the Wald form NL of Maheu and
     * McCurdy (2001), Table 3. It rejects too often unless the sample is very long.
     */
    public static TestResult tsayWald(double[] values, int lags) {
        return tsay(values, lags, false);
    }

    private static TestResult tsay(double[] values, int lags, boolean linearResiduals) {
        Checks.range("lags", lags, 1, MOST_TSAY_LAGS);
        int products = lags * (lags + 1) / 2;
        int linear = 1 + lags;
        SampleChecks.require("values", values, lags + 2 * (linear + products));
        if (Vectors.variance(values) == 0) {
            return TestResult.chiSquared(Double.NaN, products);
        }
        double[] z = Vectors.standardized(values);
        double[] y = Arrays.copyOfRange(z, lags, z.length);
        List<double[]> columns = new ArrayList<>();
        columns.add(Vectors.generate(y.length, _ -> 1));
        for (int lag = 1; lag <= lags; lag++) {
            columns.add(Arrays.copyOfRange(z, lags - lag, z.length - lag));
        }
        LeastSquares restricted = new LeastSquares(y, columns.toArray(double[][]::new));
        for (int i = 1; i <= lags; i++) {
            for (int j = i; j <= lags; j++) {
                double[] first = columns.get(i);
                double[] second = columns.get(j);
                columns.add(Vectors.generate(y.length, t -> first[t] * second[t]));
            }
        }
        LeastSquares full = new LeastSquares(y, columns.toArray(double[][]::new));
        RealMatrix covariance = full.covariance((linearResiduals ? restricted : full).residuals(), 0);
        int last = columns.size() - 1;
        return LeastSquares.wald(
                Arrays.copyOfRange(full.coefficients(), linear, last + 1),
                covariance.getSubMatrix(linear, last, linear, last));
    }

    private static double[] standardized(double[] values, int lags) {
        SampleChecks.require("values", values, 2);
        SampleChecks.requireLags(lags, 1, values.length);
        return Vectors.standardized(values);
    }

    /** Tests a multiple of the sum of the squared autocorrelations, each over a divisor. */
    private static TestResult portmanteau(double[] z, int lags, double factor, IntToDoubleFunction divisor) {
        double sum = 0;
        for (int lag = 1; lag <= lags; lag++) {
            double rho = Vectors.laggedProduct(z, z, lag) / z.length;
            sum += rho * rho / divisor.applyAsDouble(lag);
        }
        return TestResult.chiSquared(factor * sum, lags);
    }
}
