package io.regimevol.internal.family.cva;

import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.internal.model.AbstractUnivariateFilter;
import io.regimevol.internal.model.RecursiveForecast;
import io.regimevol.internal.shock.Law;

/** The filter of a {@link Predictor}. With no density to report, every update gives 0. */
final class CvaFilter extends AbstractUnivariateFilter implements RecursiveForecast {
    /** A gap never counts as more than this many mean absolute returns, so a run of gaps cannot feed on itself. */
    private static final double LARGEST_GAP = 10;

    private final Predictor predictor;
    private final RecentVolatility recent;

    CvaFilter(Model model, Predictor predictor) {
        super(model);
        this.predictor = predictor;
        recent = new RecentVolatility(predictor);
    }

    @Override
    protected double step(double value) {
        recent.observe(value);
        return 0;
    }

    @Override
    protected void skip() {
        recent.push(Math.min(recent.volatility(1), LARGEST_GAP * predictor.level));
    }

    @Override
    protected void restart() {
        recent.forget();
    }

    @Override
    protected double[] exportState() {
        return recent.values.clone();
    }

    @Override
    protected void importState(double[] values) {
        recent.load(values);
    }

    @Override
    public Law law() {
        requireOpen();
        throw Predictor.withoutDensity("value at risk, expected shortfall, quantiles or density");
    }

    @Override
    public PathSampler paths() {
        requireOpen();
        throw Predictor.withoutDensity("paths to draw");
    }

    @Override
    public double mean() {
        requireOpen();
        return predictor.mu;
    }

    @Override
    public double shockVariance(int horizon) {
        double volatility = recent.volatility(horizon);
        return predictor.kappa * volatility * volatility;
    }
}
