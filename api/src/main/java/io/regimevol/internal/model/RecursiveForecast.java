package io.regimevol.internal.model;

import io.regimevol.internal.Checks;
import io.regimevol.internal.mean.Autoregression;
import io.regimevol.internal.mean.ShockVariances;

/** A forecast that works out its shocks' variances one period after another. Its {@code mean} checks that it is open. */
public interface RecursiveForecast extends LawForecast, ShockVariances {
    default Autoregression meanEquation() {
        return Autoregression.ZERO;
    }

    @Override
    default double cumulativeMean(int horizon) {
        Checks.horizon(horizon);
        return meanEquation().sum(mean(), horizon);
    }

    @Override
    default double variance(int horizon) {
        mean();
        return project(meanEquation().phi(), horizon, false, null, null);
    }

    @Override
    default double cumulativeVariance(int horizon) {
        mean();
        return project(meanEquation().phi(), horizon, true, null, null);
    }

    @Override
    default void termStructure(double[] variance, double[] cumulativeVariance) {
        mean();
        project(
                meanEquation().phi(),
                Checks.termStructure(variance, cumulativeVariance),
                true,
                variance,
                cumulativeVariance);
    }

    /** Returns the sum of the shocks' own variances, without what the mean adds to the returns'. */
    default double sumOfShockVariances(int horizon) {
        mean();
        double sum = 0;
        for (int h = 1; h <= horizon; h++) {
            sum += shockVariance(h);
        }
        return sum;
    }
}
