package io.regimevol.internal.model;

import io.regimevol.BivariateFilter;
import io.regimevol.Model;
import io.regimevol.internal.Checks;

/** The base of every filter of two columns. */
public abstract class AbstractBivariateFilter extends AbstractFilter implements BivariateFilter {
    protected AbstractBivariateFilter(Model model) {
        super(model);
    }

    /** Conditions on two checked values and gives their log density. If it throws, nothing has changed. */
    protected abstract double step(double periods, double first, double second);

    @Override
    protected final double stepRow(double periods, double[] row) {
        return step(periods, row[0], row[1]);
    }

    @Override
    public final double update(double first, double second) {
        return updateOver(1, first, second);
    }

    @Override
    public final double updateOver(double periods, double first, double second) {
        requireOpen();
        Checks.span(periods);
        Checks.observation(first);
        Checks.observation(second);
        return count(step(periods, first, second));
    }
}
