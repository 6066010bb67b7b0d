package io.regimevol.internal.estimate;

import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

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

    /** Returns this likelihood in other variables. {@code pullBack} turns a gradient by theta into one at the point. */
    default Likelihood through(UnaryOperator<double[]> toTheta, BiConsumer<double[], double[]> pullBack) {
        return new Likelihood() {
            @Override
            public double value(double[] point, double[] terms) {
                return Likelihood.this.value(toTheta.apply(point), terms);
            }

            @Override
            public double gradient(double[] point, double[] terms, double[] gradient) {
                double value = Likelihood.this.gradient(toTheta.apply(point), terms, gradient);
                pullBack.accept(point, gradient);
                return value;
            }
        };
    }
}
