package io.regimevol.internal.family.multifractal;

import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.internal.Checks;
import io.regimevol.internal.model.TwoColumnFilter;

/** The {@link ExtendedFilter} of a pair. */
final class ExtendedPairFilter extends ExtendedFilter implements TwoColumnFilter {
    private final PairDensities densities;

    ExtendedPairFilter(Model model, Cascade cascade) {
        super(model, cascade);
        densities = new PairDensities(cascade);
    }

    @Override
    protected double stepRow(double periods, double[] row) {
        double root = Math.sqrt(periods);
        return step(periods, densities.fill(row[0] / root, row[1] / root)) - (periods == 1 ? 0 : Math.log(periods));
    }

    @Override
    public Forecast forecast(double... weights) {
        requireOpen();
        double[] checked = Checks.weights(weights, 2);
        return new ExtendedForecast(this, checked[0], checked[1]);
    }
}
