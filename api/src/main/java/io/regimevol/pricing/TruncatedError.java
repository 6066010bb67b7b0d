package io.regimevol.pricing;

import io.regimevol.internal.shock.Normal;
import io.regimevol.internal.shock.ShockLaw;

/** An error law as it moves a price: cut off at {@link PriceLaw#MAX_ERROR}, unless it is normal. */
final class TruncatedError {
    /** Enough for the exponential's series at the largest error, with a deviation of 100%. */
    private static final int TERMS = 80;

    private static final int INTERVALS = 2000;

    private final boolean normal;

    /** Each moment of the truncated error over its order's factorial, from the first on. */
    private final double[] series = new double[TERMS];

    /** The same of the error's size, which bounds the terms that are left out. */
    private final double[] bounds = new double[TERMS];

    TruncatedError(ShockLaw law) {
        normal = law instanceof Normal;
        // The n-th moment is the integral of n z^(n - 1) times the tails. This is Simpson's rule.
        double width = PriceLaw.MAX_ERROR / INTERVALS;
        for (int i = 0; i <= INTERVALS && !normal; i++) {
            double z = i * width;
            double above = 1 - law.cdf(z);
            double below = law.cdf(-z);
            double weight = width / 3 * (i == 0 || i == INTERVALS ? 1 : i % 2 == 0 ? 2 : 4);
            for (int n = 0; n < TERMS; n++) {
                series[n] += weight * (n % 2 == 0 ? above - below : above + below);
                bounds[n] += weight * (above + below);
                weight *= z / (n + 1);
            }
        }
    }

    boolean isNormal() {
        return normal;
    }

    /** Returns a log return whose exponential has a mean of 1. The deviation is negative for a short position. */
    double logReturn(double deviation, double error) {
        if (normal) {
            return deviation * (error - deviation / 2);
        }
        double growth = 0;
        double power = deviation;
        for (int n = 0; n < TERMS && Math.abs(power) * bounds[n] > 1e-13; n++) {
            growth += power * series[n];
            power *= deviation;
        }
        return deviation * Math.clamp(error, -PriceLaw.MAX_ERROR, PriceLaw.MAX_ERROR) - Math.log1p(growth);
    }
}
