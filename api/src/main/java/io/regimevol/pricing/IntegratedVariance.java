package io.regimevol.pricing;

import io.regimevol.Forecast;
import io.regimevol.internal.Checks;
import io.regimevol.internal.model.PooledForecast;
import io.regimevol.internal.model.RecursiveForecast;
import io.regimevol.internal.model.ScaledForecast;

/**
 * The variance that an option is priced on: the expected sum of the shocks' variances up to expiry. A hedged option
 * does not depend on the drift, so autocorrelation in the mean, which is part of {@link Forecast#cumulativeVariance},
 * has no place in it. Where the mean is constant the two are equal.
 */
public final class IntegratedVariance {
    /** An autocorrelation that is smaller than this is rounding. */
    private static final double NEGLIGIBLE = 1e-12;

    private IntegratedVariance() {}

    /** Returns it for the next {@code horizon} periods, in the squared unit of the returns. Allocates. */
    public static double of(Forecast forecast, int horizon) {
        Checks.horizon(horizon);
        if (forecast instanceof ScaledForecast position) {
            return position.weight() * position.weight() * of(position.unit(), horizon);
        }
        if (forecast instanceof PooledForecast pool) {
            return pool.pooled().stream()
                    .mapToDouble(member -> of(member, horizon))
                    .average()
                    .orElseThrow();
        }
        if (forecast instanceof RecursiveForecast shocks) {
            return shocks.sumOfShockVariances(horizon);
        }
        double phi = horizon == 1 ? 0 : autoregression(forecast);
        if (!(Math.abs(phi) > NEGLIGIBLE)) {
            return forecast.cumulativeVariance(horizon);
        }
        double[] variance = new double[horizon];
        forecast.termStructure(variance, new double[horizon]);
        // A return's variance is its own shock's, plus phi squared times that of the return before it.
        double sum = variance[0];
        for (int h = 1; h < horizon; h++) {
            sum += variance[h] - phi * phi * variance[h - 1];
        }
        return sum;
    }

    /** Any other forecast's mean is taken as AR(1), whose coefficient is the slope of the second return on the first. */
    private static double autoregression(Forecast forecast) {
        double[] variance = new double[2];
        double[] cumulative = new double[2];
        forecast.termStructure(variance, cumulative);
        double covariance = (cumulative[1] - (variance[0] + variance[1])) / 2;
        return covariance / variance[0];
    }
}
