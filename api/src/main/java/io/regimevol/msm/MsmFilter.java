package io.regimevol.msm;

import io.regimevol.Filter;
import io.regimevol.PathSampler;
import io.regimevol.internal.law.Law;
import io.regimevol.internal.model.AbstractUnivariateFilter;
import java.util.List;

/** The exact filter of {@link Msm}. */
final class MsmFilter extends AbstractUnivariateFilter {
    private final Beliefs beliefs;
    private final PortfolioForecast forecast;

    MsmFilter(Msm model) {
        super(model);
        beliefs = new Beliefs(offHeap, model.cascade);
        forecast = new PortfolioForecast(beliefs, this::requireOpen, 1, 0);
    }

    @Override
    protected double step(double value) {
        return beliefs.update(value, value);
    }

    @Override
    protected double stepOver(double periods, double value) {
        return beliefs.updateOver(periods, value, value);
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
    public Law law() {
        return forecast.law();
    }

    @Override
    public double mean() {
        return forecast.mean();
    }

    @Override
    public double cumulativeMean(int horizon) {
        return forecast.cumulativeMean(horizon);
    }

    @Override
    public double variance(int horizon) {
        return forecast.variance(horizon);
    }

    @Override
    public double cumulativeVariance(int horizon) {
        return forecast.cumulativeVariance(horizon);
    }

    @Override
    public void termStructure(double[] variance, double[] cumulativeVariance) {
        forecast.termStructure(variance, cumulativeVariance);
    }

    @Override
    public PathSampler paths() {
        return forecast.paths();
    }
}
