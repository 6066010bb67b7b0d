package io.regimevol;

/** A {@link Filter} of two columns. */
public interface BivariateFilter extends Filter {
    /** Observes one period's two values, as {@link #observe} does. */
    double update(double first, double second);

    /** Observes two values that span {@code periods} periods, as {@link #observeOver} does. */
    double updateOver(double periods, double first, double second);
}
