package io.regimevol.internal.model;

/** A filter whose residual tests are of its errors in realized variance, as in Maheu and McCurdy (2001), Table 3. */
public interface RealizedErrors {
    /**
     * Returns the next period's error over its forecast standard deviation, in logs for a model of logs. It is 0 for the
     * observation that the likelihood is conditional on.
     */
    double standardizedError(double realizedVariance);
}
