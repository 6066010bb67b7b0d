package io.regimevol.internal.family.multifractal;

import io.regimevol.BivariateFilter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.internal.Checks;

/** The {@link ExtendedFilter} of a pair. */
final class ExtendedPairFilter extends ExtendedFilter implements BivariateFilter {
    private final PairDensities densities;

    ExtendedPairFilter(Model model, Cascade cascade) {
        super(model, cascade);
        densities = new PairDensities(cascade);
    }

    private double observe(double periods, double first, double second) {
        double root = Math.sqrt(periods);
        return step(periods, densities.fill(first / root, second / root)) - (periods == 1 ? 0 : Math.log(periods));
    }

    @Override
    protected double stepRow(double periods, double[] row) {
        return observe(periods, row[0], row[1]);
    }

    @Override
    public double update(double first, double second) {
        return updateOver(1, first, second);
    }

    @Override
    public double updateOver(double periods, double first, double second) {
        requireOpen();
        Checks.span(periods);
        Checks.observation(first);
        Checks.observation(second);
        return count(observe(periods, first, second));
    }

    @Override
    public Forecast forecast(double... weights) {
        requireOpen();
        double[] checked = Checks.weights(weights, 2);
        return new ExtendedForecast(this, checked[0], checked[1]);
    }
}
