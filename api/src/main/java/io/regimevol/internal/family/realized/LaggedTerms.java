package io.regimevol.internal.family.realized;

/** The lagged terms of (4.7). */
final class LaggedTerms {
    static final int LENGTH = 4;

    /** Errors below this are dropped, since on constant data they would decay into subnormal numbers. */
    private static final double NEGLIGIBLE = 1e-250;

    double value;
    double regressor;
    double error;
    double earlierError;

    /** Takes the long-run means, and no errors. */
    void restart(ArmaxEquation equation) {
        value = equation.longRunValue;
        regressor = equation.longRunRegressor;
        error = 0;
        earlierError = 0;
    }

    double known(ArmaxEquation equation) {
        return equation.known(value, regressor, error, earlierError);
    }

    void push(double nextValue, double nextRegressor, double nextError) {
        value = nextValue;
        regressor = nextRegressor;
        earlierError = error;
        error = Math.abs(nextError) < NEGLIGIBLE ? 0 : nextError;
    }

    void save(double[] into, int at) {
        into[at] = value;
        into[at + 1] = regressor;
        into[at + 2] = error;
        into[at + 3] = earlierError;
    }

    void restore(double[] saved, int at) {
        value = saved[at];
        regressor = saved[at + 1];
        error = saved[at + 2];
        earlierError = saved[at + 3];
    }

    LaggedTerms copy() {
        LaggedTerms copy = new LaggedTerms();
        copy.restore(new double[] {value, regressor, error, earlierError}, 0);
        return copy;
    }
}
