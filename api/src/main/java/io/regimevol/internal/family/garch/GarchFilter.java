package io.regimevol.internal.family.garch;

import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.mean.Autoregression;
import io.regimevol.internal.model.AbstractUnivariateFilter;
import io.regimevol.internal.model.RecursiveForecast;
import io.regimevol.internal.shock.FeedbackSampler;
import io.regimevol.internal.shock.Law;
import io.regimevol.internal.shock.ScaleMixture;

/** The filter of one series, with any number of regimes. */
final class GarchFilter extends AbstractUnivariateFilter implements RecursiveForecast {
    private final GarchState initial;
    private final GarchState state;
    private final CoefficientIndex index;
    private final VarianceForecast ahead;
    private final ScaleMixture errors;

    GarchFilter(Model model, InitialState start) {
        super(model);
        initial = new GarchState(start);
        state = initial.copy();
        index = start.recursion.index;
        ahead = new VarianceForecast(state);
        errors = start.recursion.law.mixture(index.regimes);
    }

    @Override
    protected double step(double value) {
        return state.step(value);
    }

    @Override
    protected void skip() {
        state.skip();
    }

    @Override
    protected void restart() {
        state.set(initial);
    }

    @Override
    protected double[] exportState() {
        return state.save();
    }

    @Override
    protected void importState(double[] values) {
        state.load(values, 0);
    }

    @Override
    protected void describeState(boolean predicted, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = state.get(predicted ? i : index.filteredAt + i);
        }
    }

    @Override
    public Law law() {
        errors.clear(mean());
        for (int i = 0; i < index.regimes; i++) {
            errors.add(state.get(i), Math.sqrt(state.get(index.varianceAt + i)));
        }
        return errors;
    }

    @Override
    public double mean() {
        requireOpen();
        return state.mean();
    }

    @Override
    public Autoregression meanEquation() {
        return state.recursion.mean;
    }

    @Override
    public double shockVariance(int horizon) {
        return ahead.shockVariance(horizon);
    }

    @Override
    public double variance(int horizon) {
        requireOpen();
        return horizon == 1 ? state.variance() : RecursiveForecast.super.variance(horizon);
    }

    @Override
    public boolean simulated(int horizon) {
        requireOpen();
        Checks.horizon(horizon);
        return horizon > 2 && ahead.simulates();
    }

    @Override
    public PathSampler paths() {
        requireOpen();
        return new FeedbackSampler(state.recursion.law, state.copy()::copy);
    }
}
