package io.regimevol.internal.family.multifractal;

import io.regimevol.BivariateFilter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.internal.Checks;

/** The exact filter of a pair. */
final class BivariateMsmFilter extends CascadeFilter implements BivariateFilter {
    BivariateMsmFilter(Model model, Cascade cascade) {
        super(model, cascade);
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
        return count(step(periods, first, second));
    }

    @Override
    public Forecast forecast(double... weights) {
        requireOpen();
        double[] checked = Checks.weights(weights, 2);
        return new PortfolioForecast(this, checked[0], checked[1]);
    }
}
