package io.regimevol.internal.family.multifractal;

import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.UnivariateFilter;
import io.regimevol.internal.Checks;
import io.regimevol.internal.model.LawForecast;
import io.regimevol.internal.model.MeasureFilter;
import io.regimevol.internal.model.ScaledForecast;
import io.regimevol.internal.shock.Law;

/** The {@link ExtendedFilter} of one series. */
class ExtendedSingleFilter extends ExtendedFilter implements UnivariateFilter, LawForecast {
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
            factor.hear(periods, periods == 1 ? value : value / Math.sqrt(periods));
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
    public Forecast forecast(double... weights) {
        requireOpen();
        return ScaledForecast.of(this, weights);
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

    static final class WithMeasure extends ExtendedSingleFilter implements MeasureFilter {
        WithMeasure(Model model, Cascade cascade) {
            super(model, cascade);
        }

        @Override
        protected double stepRow(double periods, double[] row) {
            checkMeasure(row[0]);
            return observe(periods, row[0], row[1]);
        }

        @Override
        public double update(double measure, double value) {
            return updateOver(1, measure, value);
        }

        @Override
        public double updateOver(double periods, double measure, double value) {
            requireOpen();
            Checks.span(periods);
            Checks.observation(measure);
            Checks.observation(value);
            checkMeasure(measure);
            return count(observe(periods, measure, value));
        }
    }
}
