package io.regimevol.internal.model;

import io.regimevol.Filter;
import io.regimevol.Forecast;

/** An {@link AbstractFilter} of one asset, which is its own forecast. */
public interface OneAssetFilter extends Filter, LawForecast {
    void requireOpen();

    void checkCovariance(int first, int second, int horizon);

    @Override
    default Forecast forecast(double... weights) {
        requireOpen();
        return ScaledForecast.of(this, weights);
    }

    @Override
    default double covariance(int first, int second, int horizon) {
        checkCovariance(first, second, horizon);
        return variance(horizon);
    }
}
