package io.regimevol.internal.family.exponential;

import io.regimevol.Model;
import io.regimevol.internal.mean.Autoregression;
import io.regimevol.internal.mean.ShockVariances;
import io.regimevol.internal.model.FeedbackFilter;
import io.regimevol.internal.shock.Law;
import io.regimevol.internal.shock.ScaleMixture;

/** The filter of {@code ewma} and {@code egarch}. */
final class ExponentialFilter extends FeedbackFilter<ExponentialState> {
    private final ExponentialDynamics dynamics;

    private final ShockVariances ahead;
    private final ScaleMixture mixture;

    ExponentialFilter(Model model, ExponentialDynamics dynamics) {
        super(model, new ExponentialState(dynamics), dynamics.law);
        this.dynamics = dynamics;

        ahead = dynamics.forecasts(state);
        mixture = errors.mixture(1);
    }

    @Override
    protected double step(double value) {
        double shock = value - state.mean();
        double variance = state.variance;
        state.observe(value, shock);
        return errors.logPeak - errors.power * errors.kernel(shock, variance) - 0.5 * Math.log(variance);
    }

    @Override
    public Law law() {
        return mixture.single(mean(), state.variance);
    }

    @Override
    public Autoregression meanEquation() {
        return dynamics.mean;
    }

    @Override
    public double shockVariance(int horizon) {
        return ahead.shockVariance(horizon);
    }
}
