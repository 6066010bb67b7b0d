package io.regimevol.internal.family.exponential;

import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.internal.mean.Autoregression;
import io.regimevol.internal.mean.ShockVariances;
import io.regimevol.internal.model.AbstractUnivariateFilter;
import io.regimevol.internal.model.RecursiveForecast;
import io.regimevol.internal.shock.FeedbackSampler;
import io.regimevol.internal.shock.Law;
import io.regimevol.internal.shock.ScaleMixture;
import io.regimevol.internal.shock.ShockLaw;

/** The filter of {@code ewma} and {@code egarch}. */
final class ExponentialFilter extends AbstractUnivariateFilter implements RecursiveForecast {
    private final ExponentialDynamics dynamics;
    private final ExponentialState state;
    private final ShockVariances ahead;
    private final ScaleMixture errors;

    ExponentialFilter(Model model, ExponentialDynamics dynamics) {
        super(model);
        this.dynamics = dynamics;
        state = new ExponentialState(dynamics);
        ahead = dynamics.forecasts(state);
        errors = dynamics.law.mixture(1);
    }

    @Override
    protected double step(double value) {
        ShockLaw law = dynamics.law;
        double shock = value - state.mean();
        double variance = state.variance;
        state.hear(value, shock);
        return law.logPeak - law.power * law.kernel(shock, variance) - 0.5 * Math.log(variance);
    }

    @Override
    protected void skip() {
        state.variance = dynamics.afterGap(state.variance);
        state.previous = state.mean();
    }

    @Override
    protected void restart() {
        state.restart();
    }

    @Override
    protected double[] exportState() {
        return new double[] {state.variance, state.previous};
    }

    @Override
    protected void importState(double[] values) {
        state.variance = values[0];
        state.previous = values[1];
    }

    @Override
    protected void describeState(boolean predicted, double[] into) {}

    @Override
    public Law law() {
        errors.clear(mean());
        errors.add(1, Math.sqrt(state.variance));
        return errors;
    }

    @Override
    public double mean() {
        requireOpen();
        return state.mean();
    }

    @Override
    public Autoregression meanEquation() {
        return dynamics.mean;
    }

    @Override
    public double shockVariance(int horizon) {
        return ahead.shockVariance(horizon);
    }

    @Override
    public PathSampler paths() {
        requireOpen();
        return new FeedbackSampler(dynamics.law, state.copy()::copy);
    }
}
