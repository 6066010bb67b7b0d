package io.regimevol.internal.family.cva;

import io.regimevol.internal.Vectors;
import java.util.Arrays;

/** The recent absolute and smoothed returns, each newest first, and the forecasts from them. Allocates nothing. */
final class RecentVolatility {
    /** The absolute returns, then the smoothed ones, in units of the predictor's level. */
    final double[] values;

    private final Predictor predictor;
    private final double[] weights;
    private final int[] lags;
    private final double[] features;
    private boolean expanded;

    RecentVolatility(Predictor predictor) {
        this.predictor = predictor;
        CvaStructure form = predictor.form;
        weights = form.weights();
        lags = form.lags().stream().mapToInt(Integer::intValue).toArray();
        values = new double[form.smoothing() + form.longestLag()];
        features = new double[form.features()];
        forget();
    }

    void forget() {
        Arrays.fill(values, 1);
        expanded = false;
    }

    void load(double[] saved) {
        System.arraycopy(saved, 0, values, 0, values.length);
        expanded = false;
    }

    void observe(double value) {
        push(Math.abs(value - predictor.mu));
    }

    void push(double size) {
        System.arraycopy(values, 0, values, 1, values.length - 1);
        values[0] = size / predictor.level;
        values[weights.length] = Vectors.dot(weights, values);
        expanded = false;
    }

    /** Returns the forecast of the smoothed absolute return; beyond the future window, its mean. */
    double volatility(int horizon) {
        if (horizon > predictor.form.future()) {
            return predictor.level;
        }
        if (!expanded) {
            for (int i = 0; i < lags.length; i++) {
                features[i] = values[weights.length + lags[i] - 1];
            }
            predictor.expand(features);
            expanded = true;
        }
        return predictor.volatility(features, horizon);
    }
}
