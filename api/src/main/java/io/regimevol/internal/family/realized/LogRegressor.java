package io.regimevol.internal.family.realized;

import java.util.Arrays;

/**
 * The law of the regressor on logs, ln(1 + z^2) for a standard normal z, by the trapezoidal rule. At this step that is
 * good to about twelve digits.
 */
final class LogRegressor {
    private static final double STEP = 0.2;
    private static final double[] VALUES = new double[45];
    private static final double[] WEIGHTS = new double[VALUES.length];
    static final double MEAN;

    static {
        Arrays.setAll(VALUES, n -> Math.log1p(Math.pow(n * STEP, 2)));
        Arrays.setAll(WEIGHTS, n -> (n == 0 ? 1 : 2) * Math.exp(-0.5 * Math.pow(n * STEP, 2)));
        double total = Arrays.stream(WEIGHTS).sum();
        double mean = 0;
        for (int n = 0; n < VALUES.length; n++) {
            WEIGHTS[n] /= total;
            mean += WEIGHTS[n] * VALUES[n];
        }
        MEAN = mean;
    }

    private LogRegressor() {}

    /** Returns the log of the mean of exp(coefficient times the regressor). */
    static double logMoment(double coefficient) {
        if (Math.abs(coefficient) < 1e-9) {
            return coefficient * MEAN;
        }
        double sum = 0;
        for (int n = 0; n < VALUES.length; n++) {
            sum += WEIGHTS[n] * ArmaxEquation.boundedExp(coefficient * VALUES[n]);
        }
        return Math.log(sum);
    }
}
