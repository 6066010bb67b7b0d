package io.regimevol.internal.family.multifractal;

import io.regimevol.Model;
import io.regimevol.internal.Checks;
import io.regimevol.internal.model.MeasureFilter;

/** The {@link ExtendedFilter} of one series. */
class ExtendedSingleFilter extends ExtendedFilter implements SeriesFilter {
    private final SingleDensities densities;
    private final ExtendedForecast forecast;
    private final boolean moving;

    ExtendedSingleFilter(Model model, Cascade cascade) {
        super(model, cascade);
        densities = new SingleDensities(cascade);
        forecast = new ExtendedForecast(this, 1, 0);
        moving = extensions.leverage() || extensions.drift();
    }

    final double observe(double periods, double measure, double value) {
        double shared = densities.fill(periods == 1 ? factor.log() : factor.log() + Math.log(periods), measure, value);
        if (moving) {
            factor.observe(periods, periods == 1 ? value : value / Math.sqrt(periods));
        }
        return shared + step(periods, densities.logs);
    }

    @Override
    protected double stepRow(double periods, double[] row) {
        return observe(periods, 0, row[0]);
    }

    @Override
    public double update(double value) {
        requireOpen();
        Checks.observation(value);
        return count(observe(1, 0, value));
    }

    @Override
    public double updateOver(double periods, double value) {
        requireOpen();
        Checks.span(periods);
        Checks.observation(value);
        return count(observe(periods, 0, value));
    }

    @Override
    public PortfolioForecast unit() {
        return forecast;
    }

    static final class WithMeasure extends ExtendedSingleFilter implements MeasureFilter {
        WithMeasure(Model model, Cascade cascade) {
            super(model, cascade);
        }

        @Override
        protected double stepRow(double periods, double[] row) {
            checkMeasure(row[0]);
            return observe(periods, row[0], row[1]);
        }
    }
}
