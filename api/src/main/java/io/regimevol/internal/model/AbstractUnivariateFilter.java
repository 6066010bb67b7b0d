package io.regimevol.internal.model;

import io.regimevol.Model;
import io.regimevol.UnivariateFilter;
import io.regimevol.internal.Checks;

/** The base of every filter of one series. */
public abstract class AbstractUnivariateFilter extends AbstractFilter implements UnivariateFilter, OneAssetFilter {
    protected AbstractUnivariateFilter(Model model) {
        super(model);
    }

    /** Conditions on one period's checked return and gives its log density. If it throws, nothing has changed. */
    protected abstract double step(double value);

    /** Takes one step whose variance is multiplied by the span. */
    private double stepOver(double periods, double value) {
        double logDensity = step(overOnePeriod(periods, mean(), value));
        // Exactly 0 marks an observation that the likelihood is conditional on.
        return logDensity == 0 ? 0 : logDensity - 0.5 * Math.log(periods);
    }

    @Override
    protected double stepRow(double periods, double[] row) {
        return periods == 1 ? step(row[0]) : stepOver(periods, row[0]);
    }

    @Override
    public final double update(double value) {
        requireOpen();
        Checks.observation(value);
        return count(step(value));
    }

    @Override
    public double updateOver(double periods, double value) {
        return observeValues(periods, value, value);
    }
}
