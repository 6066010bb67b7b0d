package io.regimevol.msm;

import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.internal.Checks;
import io.regimevol.internal.model.AbstractBivariateFilter;
import io.regimevol.internal.multifractal.Cascade;
import java.util.List;

/** The exact filter of {@link BivariateMsm}. */
final class BivariateMsmFilter extends AbstractBivariateFilter {
    private final Beliefs beliefs;

    BivariateMsmFilter(BivariateMsm model) {
        super(model);
        beliefs = new Beliefs(offHeap, model.cascade);
    }

    @Override
    protected double step(double periods, double first, double second) {
        return periods == 1 ? beliefs.update(first, second) : beliefs.updateOver(periods, first, second);
    }

    @Override
    protected void skip() {
        beliefs.advance();
    }

    @Override
    protected void restart() {
        beliefs.restart();
    }

    @Override
    protected double[] exportState() {
        return beliefs.chain.export();
    }

    @Override
    protected int stateLength() {
        return beliefs.cascade.lattice().states() + 1;
    }

    @Override
    protected void importState(double[] values) {
        beliefs.restore(values);
    }

    @Override
    protected void describeState(boolean predicted, double[] into) {
        beliefs.components(predicted, into);
    }

    @Override
    protected List<Filter> standIns() {
        return ((MultifractalModel) model()).standIns();
    }

    @Override
    public Forecast forecast(double... weights) {
        requireOpen();
        double[] checked = Checks.weights(weights, 2);
        return new PortfolioForecast(beliefs, this::requireOpen, checked[0], checked[1]);
    }

    @Override
    public double covariance(int first, int second, int horizon) {
        checkCovariance(first, second, horizon);
        return beliefs.sum(first == second ? first : Cascade.COVARIANCE, horizon, horizon);
    }
}
