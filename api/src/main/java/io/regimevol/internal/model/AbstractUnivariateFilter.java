package io.regimevol.internal.model;

import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.UnivariateFilter;
import io.regimevol.internal.Checks;

/** The base of every filter of one series. */
public abstract class AbstractUnivariateFilter extends AbstractFilter implements UnivariateFilter, LawForecast {
    protected AbstractUnivariateFilter(Model model) {
        super(model);
    }

    /** Conditions on one period's checked return and gives its log density. If it throws, nothing has changed. */
    protected abstract double step(double value);

    /** Takes one step whose variance is multiplied by the span. A model with a continuous clock overrides this. */
    protected double stepOver(double periods, double value) {
        double mean = mean();
        double rescaled = mean + (value - periods * mean) / Math.sqrt(periods);
        Checks.observation(rescaled);
        double logDensity = step(rescaled);
        // Exactly 0 marks an observation that the likelihood is conditional on.
        return logDensity == 0 ? 0 : logDensity - 0.5 * Math.log(periods);
    }

    @Override
    protected final double stepRow(double periods, double[] row) {
        return periods == 1 ? step(row[0]) : stepOver(periods, row[0]);
    }

    @Override
    public final double update(double value) {
        requireOpen();
        Checks.observation(value);
        return count(step(value));
    }

    @Override
    public final double updateOver(double periods, double value) {
        requireOpen();
        Checks.span(periods);
        Checks.observation(value);
        return count(periods == 1 ? step(value) : stepOver(periods, value));
    }

    @Override
    public final Forecast forecast(double... weights) {
        requireOpen();
        return ScaledForecast.of(this, weights);
    }

    @Override
    public final double covariance(int first, int second, int horizon) {
        checkCovariance(first, second, horizon);
        return variance(horizon);
    }
}
