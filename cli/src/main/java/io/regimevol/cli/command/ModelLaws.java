package io.regimevol.cli.command;

import io.regimevol.Forecast;
import io.regimevol.pricing.PriceLaw;
import io.regimevol.pricing.Units;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A model's law of the price at any horizon: exact where it can be, else simulated. */
record ModelLaws(Forecast forecast, IntFunction<Units> unitsAt, IntUnaryOperator pathsAt, long seed) {
    /** Returns null where the law is not exact and no paths are to be drawn. */
    @Nullable
    PriceLaw at(int horizon) {
        Units units = unitsAt.apply(horizon);
        if (PriceLaw.isExact(forecast, horizon)) {
            return PriceLaw.exact(forecast, horizon, units);
        }
        int paths = Math.min(pathsAt.applyAsInt(horizon), PriceLaw.MAX_PATHS);
        return paths == 0 ? null : PriceLaw.simulate(forecast.paths(), horizon, units, paths, seed);
    }
}
