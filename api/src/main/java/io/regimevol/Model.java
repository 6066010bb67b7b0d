package io.regimevol;

import java.util.List;
import java.util.Map;

/** A {@link Spec} with parameter values. Immutable and thread-safe. */
public interface Model {
    /** Returns the structure. */
    Spec<?> spec();

    /** Returns the parameter values by name, in the order of {@link Spec#parameters()}. */
    Map<String, Double> parameters();

    /**
     * Names what filters and smoothers report about the hidden state: {@code regime_n} is a regime's probability, and
     * {@code M_i} the expected value of a volatility component. Empty for a model with no hidden state.
     */
    List<String> stateNames();

    /** Returns the long-run variance of an asset's return, counted from 0; infinite if forecasts grow without bound. */
    default double unconditionalVariance(int asset) {
        try (Filter filter = newFilter()) {
            return filter.covariance(asset, asset, Forecast.MAX_HORIZON);
        }
    }

    /** Returns a filter that has seen nothing. It may own native memory, so close it. */
    Filter newFilter();

    /** Draws {@code periods} observations from the stationary model, one array per column. */
    double[][] simulate(int periods, long seed);

    /** Estimates the hidden state of each period from the whole sample, the future included. */
    Smoothed smooth(double[]... columns);

    /** Runs a new filter over a sample, and keeps what it knew in each period. */
    default Filtered filter(double[]... columns) {
        try (Filter filter = newFilter()) {
            return Filtered.run(filter, columns);
        }
    }

    /** Returns the log-likelihood of a sample. */
    default double logLikelihood(double[]... columns) {
        try (Filter filter = newFilter()) {
            filter.observeAll(columns);
            return filter.logLikelihood();
        }
    }
}
