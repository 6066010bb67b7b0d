package io.regimevol.backtest;

import io.regimevol.BadInputException;
import io.regimevol.internal.Vectors;
import io.regimevol.stats.Estimate;
import io.regimevol.stats.ForecastRegression;
import io.regimevol.stats.NeweyWest;
import io.regimevol.stats.TestResult;
import java.util.Arrays;
import java.util.List;

/**
 * The efficiency regression of observed on forecast variance, with errors of the right size.
 *
 * <p>Squared returns are so skewed that White's errors are smallest in just the samples where the estimates are lowest. So
 * the errors here lean on those that efficient forecasts would have: in proportion to the forecast, and correlated only
 * where forecasts overlap.
 */
final class Efficiency {
    /** The instrument remembers this share of the sample. */
    static final double MEMORY = 1 / 25.0;

    private static final double SHORT_SAMPLE = 1000;
    private static final double LARGEST_RATIO = 5;

    private final double[] observed;
    private final double[] forecasts;
    private final double meanRatio;
    private final double[] errors;
    private final double[] autocovariances;

    Efficiency(double[] observed, double[] forecasts, int horizon) {
        this.observed = observed;
        this.forecasts = forecasts;
        meanRatio = meanRatio(observed, forecasts);
        errors = relativeErrors(observed, forecasts);
        autocovariances = Vectors.generate(
                Math.min(horizon, errors.length), lag -> Vectors.laggedProduct(errors, errors, lag) / errors.length);
    }

    /**
     * The least-squares line, with its errors' variances multiplied by a factor.
     *
     * @throws BadInputException if the forecast is constant
     */
    ForecastRegression regression(double varianceFactor) {
        int n = forecasts.length;
        ForecastRegression plain =
                ForecastRegression.efficiency(observed, forecasts, NeweyWest.lags(n, autocovariances.length), 1);
        double mean = Arrays.stream(forecasts).sum() / n;
        double squares =
                Arrays.stream(forecasts).map(f -> (f - mean) * (f - mean)).sum();
        // Each coefficient is a weighted sum of the outcomes.
        double[] slope = Vectors.map(forecasts, f -> (f - mean) / squares * f);
        double[] intercept = Vectors.generate(n, t -> forecasts[t] / n - mean * slope[t]);
        return new ForecastRegression(
                List.of(
                        blend(plain.coefficients().get(0), intercept, varianceFactor),
                        blend(plain.coefficients().get(1), slope, varianceFactor)),
                plain.rSquared(),
                plain.test());
    }

    /**
     * The test that outcome over forecast has mean 1, and does not depend on the forecast. The mean is tested on the log
     * scale, where its error does not shrink with it. The statistic is put on the chi-squared scale.
     */
    TestResult test() {
        int n = errors.length;
        double[] ones = Vectors.filled(n, 1);
        double[] instrument = instrument(forecasts, MEMORY * n);
        double level = n * Math.log(meanRatio);
        double tilt = Vectors.laggedProduct(errors, instrument, 0);
        double wald = level * level / varianceOfSum(ones) + tilt * tilt / varianceOfSum(instrument);
        // The F law with 2 and this many degrees of freedom has a closed tail.
        double freedom = n / (2.0 * autocovariances.length - 1);
        double statistic = freedom * Math.log1p(wald / freedom);
        return new TestResult(statistic, 2, Math.exp(-statistic / 2));
    }

    /** The error of the sum of {@code weights} times outcome over forecast. */
    double standardError(double[] weights) {
        return Math.max(1, meanRatio) * Math.sqrt(varianceOfSum(weights));
    }

    /** Outcome over forecast, rescaled to mean 1, less 1. */
    static double[] relativeErrors(double[] observed, double[] forecasts) {
        double mean = meanRatio(observed, forecasts);
        return Vectors.generate(observed.length, t -> observed[t] / forecasts[t] / mean - 1);
    }

    /**
     * The log forecast less its own trailing mean, centred. The forecast itself is near a unit root and is driven by the
     * past errors, which would bias the test as it does Dickey and Fuller's.
     */
    static double[] instrument(double[] forecasts, double memory) {
        double[] instrument = new double[forecasts.length];
        double trailing = Math.log(forecasts[0]);
        for (int t = 0; t < instrument.length; t++) {
            instrument[t] = Math.log(forecasts[t]) - trailing;
            trailing += instrument[t] / Math.max(1, memory);
        }
        return Vectors.centred(instrument);
    }

    /** Newey and West's error assumes less, so it gains weight with the sample: a half at 10,000 separate forecasts. */
    private Estimate blend(Estimate robust, double[] weights, double varianceFactor) {
        double share = Math.min(1, Math.pow(SHORT_SAMPLE * autocovariances.length / errors.length, 0.3));
        // One wild outcome would otherwise be spread over every period.
        double pooled = Math.min(standardError(weights), LARGEST_RATIO * robust.standardError());
        double error = Math.pow(pooled, share) * Math.pow(robust.standardError(), 1 - share);
        return new Estimate(robust.value(), error * Math.sqrt(varianceFactor));
    }

    private double varianceOfSum(double[] weights) {
        double independent = autocovariances[0] * Vectors.laggedProduct(weights, weights, 0);
        double sum = independent;
        for (int lag = 1; lag < autocovariances.length; lag++) {
            sum += 2 * autocovariances[lag] * Vectors.laggedProduct(weights, weights, lag);
        }
        return Math.max(sum, independent);
    }

    private static double meanRatio(double[] observed, double[] forecasts) {
        return Vectors.sum(Vectors.generate(observed.length, t -> observed[t] / forecasts[t])) / observed.length;
    }
}
