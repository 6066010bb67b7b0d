package io.regimevol.internal.family.realized;

import io.regimevol.internal.family.duration.ProjectedLaw;
import io.regimevol.kernel.duration.DurationFilter;

/** The forecasts of footnote 19: future errors are zero, and a future squared return is the forecast itself. */
final class LevelForecast implements RealizedForecast {
    private final ArmaxEquation equation;
    private final ProjectedLaw ahead;
    private double forecast;
    private double excess;
    private double pendingError;
    private boolean first;

    LevelForecast(ArmaxEquation equation) {
        this.equation = equation;
        ahead = new ProjectedLaw(equation.chain, equation.levels);
    }

    @Override
    public void begin(DurationFilter regimes, LaggedTerms past, double expected) {
        ahead.begin(regimes);
        forecast = past.known(equation) + expected;
        pendingError = past.error;
        first = true;
    }

    @Override
    public double next() {
        double level = ahead.next();
        if (first) {
            first = false;
            excess = forecast - level;
            return forecast;
        }
        excess = equation.known(excess, forecast, 0, pendingError);
        excess = Math.abs(excess) < 1e-250 ? 0 : excess;
        pendingError = 0;
        forecast = level + excess;
        return forecast;
    }
}
