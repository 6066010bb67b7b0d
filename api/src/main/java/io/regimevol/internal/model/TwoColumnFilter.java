package io.regimevol.internal.model;

import io.regimevol.BivariateFilter;

/** An {@link AbstractFilter} of two columns, whose updates are rows. */
public interface TwoColumnFilter extends BivariateFilter {
    double observeValues(double periods, double first, double last);

    @Override
    default double update(double first, double second) {
        return observeValues(1, first, second);
    }

    @Override
    default double updateOver(double periods, double first, double second) {
        return observeValues(periods, first, second);
    }
}
