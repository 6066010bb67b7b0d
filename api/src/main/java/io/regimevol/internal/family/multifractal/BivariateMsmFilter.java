package io.regimevol.internal.family.multifractal;

import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.internal.Checks;
import io.regimevol.internal.model.TwoColumnFilter;

/** The exact filter of a pair. */
final class BivariateMsmFilter extends CascadeFilter implements TwoColumnFilter {
    BivariateMsmFilter(Model model, Cascade cascade) {
        super(model, cascade);
    }

    @Override
    public Forecast forecast(double... weights) {
        requireOpen();
        double[] checked = Checks.weights(weights, 2);
        return new PortfolioForecast(this, checked[0], checked[1]);
    }
}
