package io.regimevol.internal.family.realized;

import io.regimevol.kernel.duration.DurationFilter;

/** Gives the expected realized variance at horizons 1, 2 and so on, without allocating. */
interface RealizedForecast {
    /** Starts from the latest period, whose filter expects the chain to emit {@code expected} next. */
    void begin(DurationFilter regimes, LaggedTerms past, double expected);

    double next();
}
