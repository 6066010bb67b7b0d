package io.regimevol.internal.family.realized;

import io.regimevol.Model;
import io.regimevol.internal.Checks;
import io.regimevol.internal.model.AbstractFilter;
import io.regimevol.internal.model.OneAssetFilter;
import io.regimevol.internal.model.RealizedErrors;
import io.regimevol.internal.model.RecursiveForecast;
import io.regimevol.internal.model.TwoColumnFilter;
import io.regimevol.internal.shock.Law;

/** What the filters of realized variance share, with the forecasts of that variance itself. */
public abstract class RealizedVarianceFilter extends AbstractFilter
        implements TwoColumnFilter, OneAssetFilter, RecursiveForecast, RealizedErrors {
    private final boolean logs;

    RealizedVarianceFilter(Model model, boolean logs) {
        super(model);
        this.logs = logs;
    }

    /** Returns the expected realized variance at a horizon. Horizons are asked for in order, from 1. */
    abstract double nextRealizedVariance(int horizon);

    /** Returns the law of the next realized variance, or of its log. */
    abstract Law valueLaw();

    @Override
    public final void checkMeasure(double measure) {
        Checks.observation(measure);
        if (logs) {
            RealizedSamples.requirePositive(measure);
        }
    }

    @Override
    protected final void checkSample(double[][] sample) {
        RealizedSamples.check(logs, sample[0]);
    }

    @Override
    public final double mean() {
        requireOpen();
        return 0;
    }

    @Override
    public final boolean usesStandIn(int horizon) {
        return firstNegativeHorizon(horizon) > 0;
    }

    public final double expectedRealizedVariance(int horizon) {
        Checks.horizon(horizon);
        for (int h = 1; h < horizon; h++) {
            nextRealizedVariance(h);
        }
        return nextRealizedVariance(horizon);
    }

    public final int firstNegativeHorizon(int horizon) {
        Checks.horizon(horizon);
        for (int h = 1; h <= horizon; h++) {
            if (nextRealizedVariance(h) <= 0) {
                return h;
            }
        }
        return 0;
    }

    public final double realizedLogDensity(double value) {
        Checks.notNaN(value);
        Law law = valueLaw();
        if (!logs) {
            return law.logDensity(value);
        }
        return value > 0 ? law.logDensity(Math.log(value)) - Math.log(value) : Double.NEGATIVE_INFINITY;
    }

    public final double realizedCdf(double value) {
        Checks.notNaN(value);
        return valueLaw().cdf(logs ? Math.log(Math.max(0, value)) : value);
    }

    public final double realizedQuantile(double probability) {
        Checks.probability("the probability", probability);
        double quantile = valueLaw().quantile(probability);
        return logs ? ArmaxEquation.boundedExp(quantile) : quantile;
    }
}
