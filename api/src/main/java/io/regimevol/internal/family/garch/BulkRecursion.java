package io.regimevol.internal.family.garch;

/** The parts of a likelihood that can be worked out for a whole sample at a time, in loops that vectorise. */
final class BulkRecursion {
    private BulkRecursion() {}

    static void residuals(Recursion model, double[] returns, double[] into) {
        into[0] = model.mean.residual(returns, 0);
        for (int t = 1; t < into.length; t++) {
            into[t] = returns[t] - model.mean.after(returns[t - 1]);
        }
    }

    /** Runs one regime's GARCH(1, 1) on its own lagged variance. */
    static void variances(InitialState start, int regime, double[] residuals, double[] into) {
        double omega = start.recursion.omega[regime];
        double alpha = start.recursion.alpha[regime];
        double beta = start.recursion.beta[regime];
        double variance = start.variances[regime];
        for (int t = 0; t < into.length; t++) {
            into[t] = variance;
            variance = omega + alpha * (residuals[t] * residuals[t]) + beta * variance;
        }
    }
}
