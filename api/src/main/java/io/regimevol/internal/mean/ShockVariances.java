package io.regimevol.internal.mean;

import io.regimevol.internal.Checks;
import org.jspecify.annotations.Nullable;

/** The variances of the coming periods' shocks, and what an {@link Autoregression} makes of them. */
@FunctionalInterface
public interface ShockVariances {
    /** Returns the variance at a horizon. Horizons are asked for in order, from 1. */
    double shockVariance(int horizon);

    /**
     * Returns the variance of the return at a horizon, or of the sum up to it.
     *
     * @param variances takes those at each horizon if it is given, and {@code sums} likewise
     */
    default double project(
            double phi, int horizon, boolean summed, double @Nullable [] variances, double @Nullable [] sums) {
        Checks.horizon(horizon);
        double variance = 0;
        double covarianceWithSum = 0;
        double sum = 0;
        for (int h = 0; h < horizon; h++) {
            variance = phi * phi * variance + shockVariance(h + 1);
            sum += variance + 2 * phi * covarianceWithSum;
            covarianceWithSum = phi == 0 ? 0 : phi * covarianceWithSum + variance;
            if (variances != null && sums != null) {
                variances[h] = variance;
                sums[h] = sum;
            }
        }
        return summed ? sum : variance;
    }
}
