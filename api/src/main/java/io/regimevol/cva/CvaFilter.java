package io.regimevol.cva;

import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.law.Law;
import io.regimevol.internal.model.AbstractUnivariateFilter;

/** The filter of {@link Cva}. With no density to report, every update gives 0. */
final class CvaFilter extends AbstractUnivariateFilter {
    /** A gap never counts as more than this many mean absolute returns, so a run of gaps cannot feed on itself. */
    private static final double LARGEST_GAP = 10;

    private final Predictor predictor;
    private final Memory memory;

    CvaFilter(Model model, Predictor predictor) {
        super(model);
        this.predictor = predictor;
        memory = new Memory(predictor);
    }

    @Override
    protected double step(double value) {
        memory.observe(value);
        return 0;
    }

    @Override
    protected void skip() {
        memory.push(Math.min(memory.volatility(1), LARGEST_GAP * predictor.level));
    }

    @Override
    protected void restart() {
        memory.forget();
    }

    @Override
    protected double[] exportState() {
        return memory.values.clone();
    }

    @Override
    protected void importState(double[] values) {
        memory.load(values);
    }

    @Override
    protected void describeState(boolean predicted, double[] into) {}

    @Override
    public Law law() {
        requireOpen();
        throw Cva.withoutDensity("value at risk, expected shortfall, quantiles or density");
    }

    @Override
    public PathSampler paths() {
        requireOpen();
        throw Cva.withoutDensity("paths to draw");
    }

    @Override
    public double mean() {
        requireOpen();
        return predictor.mu;
    }

    @Override
    public double cumulativeMean(int horizon) {
        Checks.horizon(horizon);
        return horizon * mean();
    }

    @Override
    public double variance(int horizon) {
        requireOpen();
        Checks.horizon(horizon);
        double volatility = memory.volatility(horizon);
        return predictor.kappa * volatility * volatility;
    }

    @Override
    public double cumulativeVariance(int horizon) {
        Checks.horizon(horizon);
        double sum = 0;
        for (int h = 1; h <= horizon; h++) {
            sum += variance(h);
        }
        return sum;
    }

    @Override
    public void termStructure(double[] variance, double[] cumulativeVariance) {
        int horizon = Checks.termStructure(variance, cumulativeVariance);
        double sum = 0;
        for (int h = 0; h < horizon; h++) {
            variance[h] = variance(h + 1);
            sum += variance[h];
            cumulativeVariance[h] = sum;
        }
    }
}
