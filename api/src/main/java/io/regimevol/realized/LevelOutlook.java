package io.regimevol.realized;

import io.regimevol.internal.chain.ChainLaw;
import io.regimevol.kernel.DurationFilter;

/** The forecasts of footnote 19: future errors are zero, and a future squared return is the forecast itself. */
final class LevelOutlook implements Outlook {
    private final Equation equation;
    private final ChainLaw ahead;
    private double forecast;
    private double excess;
    private double pendingError;
    private boolean first;

    LevelOutlook(Equation equation) {
        this.equation = equation;
        ahead = new ChainLaw(equation.chain, equation.levels);
    }

    @Override
    public void begin(DurationFilter regimes, Past past, double expected) {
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
