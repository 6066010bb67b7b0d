package io.regimevol.internal.model;

import io.regimevol.Forecast;
import io.regimevol.internal.Checks;
import io.regimevol.internal.shock.Law;

/** A forecast whose one-step questions are all answered by one {@link Law}. */
public interface LawForecast extends Forecast {
    /** Returns the law of the next return as of now, allocating nothing. Throws if the filter is closed. */
    Law law();

    /** This suits a constant mean. */
    @Override
    default double cumulativeMean(int horizon) {
        Checks.horizon(horizon);
        return horizon * mean();
    }

    @Override
    default double logDensity(double value) {
        Checks.notNaN(value);
        return law().logDensity(value);
    }

    @Override
    default double cdf(double value) {
        Checks.notNaN(value);
        return law().cdf(value);
    }

    @Override
    default double quantile(double probability) {
        Checks.probability("the probability", probability);
        return law().quantile(probability);
    }

    @Override
    default double valueAtRisk(double level) {
        Checks.probability("the level", level);
        return -law().quantile(Math.min(1 - level, Math.nextDown(1.0)));
    }

    @Override
    default double expectedShortfall(double level) {
        return -law().partialMean(-valueAtRisk(level)) / (1 - level);
    }
}
