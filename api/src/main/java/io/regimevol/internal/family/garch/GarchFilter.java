package io.regimevol.internal.family.garch;

import io.regimevol.Model;
import io.regimevol.internal.Checks;
import io.regimevol.internal.mean.Autoregression;
import io.regimevol.internal.model.FeedbackFilter;
import io.regimevol.internal.shock.Law;
import io.regimevol.internal.shock.ScaleMixture;

/** The filter of one series, with any number of regimes. */
final class GarchFilter extends FeedbackFilter<GarchState> {
    private final CoefficientIndex index;
    private final VarianceForecast ahead;
    private final ScaleMixture mixture;

    GarchFilter(Model model, InitialState start) {
        super(model, new GarchState(start), start.recursion.law);
        index = start.recursion.index;
        ahead = new VarianceForecast(state);
        mixture = errors.mixture(index.regimes);
    }

    @Override
    protected double step(double value) {
        return state.step(value);
    }

    @Override
    protected void describeState(boolean predicted, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = state.get(predicted ? i : index.filteredAt + i);
        }
    }

    @Override
    public Law law() {
        mixture.clear(mean());
        for (int i = 0; i < index.regimes; i++) {
            mixture.add(state.get(i), Math.sqrt(state.get(index.varianceAt + i)));
        }
        return mixture;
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
        return horizon == 1 ? state.variance() : super.variance(horizon);
    }

    @Override
    public boolean simulated(int horizon) {
        requireOpen();
        Checks.horizon(horizon);
        return horizon > 2 && ahead.simulates();
    }
}
