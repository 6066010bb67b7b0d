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

    /** Runs the first and the last regime's GARCH(1, 1). A step waits for the last, so two cost as much as one. */
    static void variances(InitialState start, double[] residuals, double[] first, double[] last) {
        Recursion model = start.recursion;
        int other = start.variances.length - 1;
        double one = start.variances[0];
        double two = start.variances[other];
        for (int t = 0; t < first.length; t++) {
            first[t] = one;
            last[t] = two;
            double square = residuals[t] * residuals[t];
            one = model.omega[0] + model.alpha[0] * square + model.beta[0] * one;
            two = model.omega[other] + model.alpha[other] * square + model.beta[other] * two;
        }
    }
}
