package io.regimevol.backtest;

import io.regimevol.BadInputException;
import io.regimevol.Forecast;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.model.RealizedErrors;
import io.regimevol.risk.ExactRisk;
import io.regimevol.risk.HorizonRisk;

/**
 * One contender's forecasts at one horizon, beside what came. Element i covers the periods from {@code training + i} to
 * {@code training + i + horizon - 1}, and is forecast from the periods before them. Beyond horizon 1, neighbours overlap
 * and the risk figures are simulated, unless the model has an {@link ExactRisk}. What a model without a density cannot forecast is NaN.
 */
public final class Forecasts {
    private final int horizon;
    private final double[] returns;
    private final double[] observedVariance;
    private final double[] mean;
    private final double[] variance;
    private final double[] expectedVariance;
    private final double[] valueAtRisk;
    private final double[] expectedShortfall;
    private final double[] transforms;
    private final double[] logDensities;
    private final double[] residuals;

    /** Filled in by the methods that record, before the backtest is published. */
    Forecasts(BacktestSample sample, int training, int horizon) {
        this.horizon = horizon;
        returns = sums(sample.returns(), training, horizon);
        observedVariance = sums(sample.variances(), training, horizon);
        mean = Vectors.filled(returns.length, Double.NaN);
        variance = Vectors.filled(returns.length, Double.NaN);
        expectedVariance = Vectors.filled(returns.length, Double.NaN);
        valueAtRisk = Vectors.filled(returns.length, Double.NaN);
        expectedShortfall = Vectors.filled(returns.length, Double.NaN);
        transforms = Vectors.filled(returns.length, Double.NaN);
        logDensities = Vectors.filled(returns.length, Double.NaN);
        residuals = Vectors.filled(returns.length, Double.NaN);
    }

    /** Returns the number of periods that each forecast covers. */
    public int horizon() {
        return horizon;
    }

    /** Returns the number of forecasts. */
    public int size() {
        return returns.length;
    }

    /** Returns the summed returns that came. */
    public double[] returns() {
        return returns.clone();
    }

    /** Returns the summed realized variances or, without them, the summed squared returns about the training mean. */
    public double[] observedVariance() {
        return observedVariance.clone();
    }

    /** Returns the forecast means of the summed returns. */
    public double[] mean() {
        return mean.clone();
    }

    /** Returns their forecast variances. */
    public double[] variance() {
        return variance.clone();
    }

    /**
     * Returns the forecasts of {@link #observedVariance()}, which the scores use: the sum of the periods' variances and,
     * against squared returns, of the squared swings of their means. With a constant mean this is {@link #variance()}.
     */
    public double[] expectedVariance() {
        return expectedVariance.clone();
    }

    /** Returns the values at risk, with losses positive. */
    public double[] valueAtRisk() {
        return valueAtRisk.clone();
    }

    /** Returns the expected shortfalls, with losses positive. */
    public double[] expectedShortfall() {
        return expectedShortfall.clone();
    }

    /** Returns the integral transforms: the forecast probability of a return at or below the one that came. */
    public double[] transforms() {
        return transforms.clone();
    }

    /** Returns the forecast log density of each return that came; NaN beyond horizon 1. */
    public double[] logDensities() {
        return logDensities.clone();
    }

    /** The standardized returns, or the {@link RealizedErrors} of each forecast's first period where a model has them. */
    double[] residuals() {
        return residuals.clone();
    }

    boolean[] breaches() {
        boolean[] hits = new boolean[returns.length];
        for (int i = 0; i < hits.length; i++) {
            hits[i] = returns[i] < -valueAtRisk[i];
        }
        return hits;
    }

    /** Every horizon-th value: those of periods that do not overlap. */
    double[] apart(double[] values) {
        return Vectors.generate(Math.ceilDiv(values.length, horizon), i -> values[i * horizon]);
    }

    void recordMoments(int i, PeriodOutlook outlook) {
        mean[i] = outlook.meanOfSum(horizon);
        variance[i] = outlook.varianceOfSum(horizon);
        expectedVariance[i] = outlook.summedSquares(horizon);
        residuals[i] = (returns[i] - mean[i]) / Math.sqrt(variance[i]);
        if (!(variance[i] > 0 && Double.isFinite(variance[i]))) {
            throw new BadInputException(
                    "its variance forecast for test period " + (i + 1) + " is " + variance[i] + ", which has no score");
        }
    }

    void recordRealizedError(int i, double error) {
        if (i < residuals.length) {
            residuals[i] = error;
        }
    }

    void recordRisk(int i, Forecast forecast, double level) {
        valueAtRisk[i] = forecast.valueAtRisk(level);
        expectedShortfall[i] = forecast.expectedShortfall(level);
        transforms[i] = forecast.cdf(returns[i]);
        logDensities[i] = forecast.logDensity(returns[i]);
    }

    void recordRisk(int i, HorizonRisk risk, double level) {
        valueAtRisk[i] = risk.valueAtRisk(level).value();
        expectedShortfall[i] = risk.expectedShortfall(level).value();
        transforms[i] = risk.cdf(returns[i]).value();
    }

    void recordRisk(int i, ExactRisk risk, double level) {
        valueAtRisk[i] = risk.valueAtRisk(level);
        expectedShortfall[i] = risk.expectedShortfall(level);
        transforms[i] = risk.cdf(returns[i]);
    }

    private static double[] sums(double[] values, int from, int count) {
        double[] sums = new double[values.length - from - count + 1];
        for (int i = 0; i < sums.length; i++) {
            for (int t = from + i; t < from + i + count; t++) {
                sums[i] += values[t];
            }
        }
        return sums;
    }
}
