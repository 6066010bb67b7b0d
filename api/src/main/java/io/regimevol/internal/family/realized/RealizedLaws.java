package io.regimevol.internal.family.realized;

import io.regimevol.internal.Checks;
import io.regimevol.internal.shock.Law;

/** The forecasts of realized variance itself, which every model of it answers in the same way. */
public interface RealizedLaws {
    /** Returns the expected realized variance at a horizon. Horizons are asked for in order, from 1. */
    double nextRealizedVariance(int horizon);

    boolean logs();

    /** Returns the law of the next realized variance, or of its log. */
    Law valueLaw();

    default double expectedRealizedVariance(int horizon) {
        Checks.horizon(horizon);
        for (int h = 1; h < horizon; h++) {
            nextRealizedVariance(h);
        }
        return nextRealizedVariance(horizon);
    }

    default int firstNegativeHorizon(int horizon) {
        Checks.horizon(horizon);
        for (int h = 1; h <= horizon; h++) {
            if (nextRealizedVariance(h) <= 0) {
                return h;
            }
        }
        return 0;
    }

    default double realizedLogDensity(double value) {
        Checks.notNaN(value);
        Law law = valueLaw();
        if (!logs()) {
            return law.logDensity(value);
        }
        return value > 0 ? law.logDensity(Math.log(value)) - Math.log(value) : Double.NEGATIVE_INFINITY;
    }

    default double realizedCdf(double value) {
        Checks.notNaN(value);
        return valueLaw().cdf(logs() ? Math.log(Math.max(0, value)) : value);
    }

    default double realizedQuantile(double probability) {
        Checks.probability("the probability", probability);
        double quantile = valueLaw().quantile(probability);
        return logs() ? ArmaxEquation.boundedExp(quantile) : quantile;
    }
}
