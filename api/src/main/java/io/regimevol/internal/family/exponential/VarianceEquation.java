package io.regimevol.internal.family.exponential;

/** How one period's variance and shock give the next variance. Immutable, and free of allocation on the tick path. */
interface VarianceEquation {
    // Places among the derivatives. The equation's own coefficients come last, in their order.
    int BY_VARIANCE = 0;
    int BY_SHOCK = 1;
    int BY_PRESAMPLE = 2;
    int BY_COEFFICIENTS = 3;

    double next(double variance, double shock);

    /** Writes the derivatives of what {@link #next} gave. */
    void derivatives(double variance, double shock, double next, double[] into);
}
