package io.regimevol.internal.family.multifractal;

import io.regimevol.Model;
import io.regimevol.internal.Checks;

/** The exact filter of one series. */
final class MsmFilter extends CascadeFilter implements SeriesFilter {
    private final PortfolioForecast forecast = new PortfolioForecast(this, 1, 0);

    MsmFilter(Model model, Cascade cascade) {
        super(model, cascade);
    }

    @Override
    public double update(double value) {
        requireOpen();
        Checks.observation(value);
        return count(step(value, value));
    }

    @Override
    public double updateOver(double periods, double value) {
        return observeValues(periods, value, value);
    }

    @Override
    public PortfolioForecast unit() {
        return forecast;
    }
}
