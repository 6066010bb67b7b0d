package io.regimevol.internal.estimate;

/**
 * A log-likelihood of one sample, with its own work space. One thread uses it at a time, and no result depends on
 * earlier calls. {@code theta} holds all parameters in the spec's order. Where they are inadmissible the result is
 * negative infinity or NaN, never an exception.
 */
public interface Likelihood extends AutoCloseable {
    /** Returns the log-likelihood, and writes each observation's share of it into {@code terms}. */
    default double value(double[] theta, double[] terms) {
        return gradient(theta, terms, new double[theta.length]);
    }

    /** Does the same, and also overwrites {@code gradient} with the exact derivative by each parameter. */
    double gradient(double[] theta, double[] terms, double[] gradient);

    @Override
    default void close() {}

    /** Does the same, to the last bit, and may share the work with an idle likelihood of the same problem. */
    default double gradientWith(Likelihood idle, double[] theta, double[] terms, double[] gradient) {
        return gradient(theta, terms, gradient);
    }
}
