package io.regimevol;

/** A {@link Filter} of one series, which is also its own {@link Forecast}. */
public interface UnivariateFilter extends Filter, Forecast {
    /** Observes one period's return, as {@link #observe} does. */
    double update(double value);

    /** Observes a return that spans {@code periods} periods, as {@link #observeOver} does. */
    double updateOver(double periods, double value);
}
