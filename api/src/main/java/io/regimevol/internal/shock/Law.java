package io.regimevol.internal.shock;

/** The law of one return. No method allocates, and no answer depends on earlier questions. */
public interface Law {
    double logDensity(double value);

    double cdf(double value);

    double quantile(double probability);

    /** Returns the integral of x times the density, up to {@code value}. */
    double partialMean(double value);
}
