package io.regimevol.backtest;

import io.regimevol.Forecast;

/**
 * A forecast's sums over the coming periods. Where returns are autocorrelated, the variance of their sum is not the
 * expected sum of their squares, and each must be scored against its own outcome.
 */
final class PeriodOutlook {
    /** By then an autoregressive mean has come to rest. */
    private static final int LONG_RUN = 1000;

    /** A squared swing of the mean is nothing below this share of the variance. */
    private static final double NEGLIGIBLE = 1e-14;

    private final Forecast forecast;
    private final boolean realized;
    private final double longRunMean;
    private final double[] varianceOfSum;
    private final double[] summedSquares;

    /** {@code realized} says that the outcome is realized variance, which the mean does not enter. */
    PeriodOutlook(Forecast forecast, int periods, boolean realized) {
        this.forecast = forecast;
        this.realized = realized;
        longRunMean = forecast.cumulativeMean(LONG_RUN + 1) - forecast.cumulativeMean(LONG_RUN);
        varianceOfSum = new double[periods];
        summedSquares = new double[periods];
    }

    /** Looks ahead from the filter's present state. */
    void refresh() {
        forecast.termStructure(summedSquares, varianceOfSum);
        boolean swings = !realized;
        double earlierMeans = 0;
        double sum = 0;
        for (int h = 0; h < summedSquares.length; h++) {
            sum += summedSquares[h];
            if (swings) {
                double means = forecast.cumulativeMean(h + 1);
                double swing = means - earlierMeans - longRunMean;
                earlierMeans = means;
                swings = swing * swing > NEGLIGIBLE * summedSquares[h];
                sum += swings ? swing * swing : 0;
            }
            summedSquares[h] = sum;
        }
    }

    double meanOfSum(int horizon) {
        return forecast.cumulativeMean(horizon);
    }

    double varianceOfSum(int horizon) {
        return varianceOfSum[horizon - 1];
    }

    /** The expected sum of the squared returns about their long-run mean. */
    double summedSquares(int horizon) {
        return summedSquares[horizon - 1];
    }
}
