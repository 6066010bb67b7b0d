package io.regimevol.garch;

import io.regimevol.kernel.Elementwise;

/** The parts of a likelihood that can be worked out for a whole sample at a time, in loops that vectorise. */
final class Columns {
    private Columns() {}

    static void residuals(Recursion model, double[] returns, double[] into) {
        into[0] = model.residual(returns, 0);
        for (int t = 1; t < into.length; t++) {
            into[t] = returns[t] - (model.mu + model.phi * returns[t - 1]);
        }
    }

    /** Runs one regime's GARCH(1, 1) on its own lagged variance. */
    static void variances(Start start, int regime, double[] residuals, double[] into) {
        double omega = start.recursion.omega[regime];
        double alpha = start.recursion.alpha[regime];
        double beta = start.recursion.beta[regime];
        double variance = start.variances[regime];
        for (int t = 0; t < into.length; t++) {
            into[t] = variance;
            variance = omega + alpha * (residuals[t] * residuals[t]) + beta * variance;
        }
    }

    /** Writes {@link Recursion#kernel} of each squared residual over its variance. */
    static void kernels(Recursion model, double[] residuals, double[] variances, double[] into) {
        double offset = model.student ? 1 : 0;
        double factor = model.student ? model.width : 1;
        for (int t = 0; t < into.length; t++) {
            into[t] = offset + factor * (residuals[t] * residuals[t] / variances[t]);
        }
        if (model.student) {
            Elementwise.log(into);
        }
    }
}
