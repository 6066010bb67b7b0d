package io.regimevol.realized;

import io.regimevol.kernel.DurationFilter;

/** Gives the expected realized variance at horizons 1, 2 and so on, without allocating. */
interface Outlook {
    /** Starts from the latest period, whose filter expects the chain to emit {@code expected} next. */
    void begin(DurationFilter regimes, Past past, double expected);

    double next();
}
