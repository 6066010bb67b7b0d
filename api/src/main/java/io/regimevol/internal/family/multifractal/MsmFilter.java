package io.regimevol.internal.family.multifractal;

import io.regimevol.Model;
import io.regimevol.internal.Checks;
import io.regimevol.internal.model.Summarised;

/** The exact filter of one series. */
final class MsmFilter extends CascadeFilter implements SeriesFilter, Summarised {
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
        requireOpen();
        Checks.span(periods);
        Checks.observation(value);
        return count(step(periods, value, value));
    }

    @Override
    public PortfolioForecast unit() {
        return forecast;
    }

    @Override
    public boolean prepareSummary(int[] horizons) {
        requireOpen();
        return forecaster.pin(0, horizons);
    }

    @Override
    public void summarise(double[] into, int variances, int state, int weights) {
        requireOpen();
        forecaster.predictLevels(into, weights);
        describeComponents(forecaster.pinnedSums(units[0], into, variances), false, into, state);
    }
}
