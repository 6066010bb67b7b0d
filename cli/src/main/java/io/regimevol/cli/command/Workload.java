package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.Spec;

/** How much arithmetic a command has ahead of it, judged from the model's structure before any is done. */
final class Workload {
    /** The library's limit on a multifractal forecast, in states times horizons. */
    private static final long LONGEST_FORECAST = 100_000_000_000L;

    private Workload() {}

    /** Refuses a horizon that the model's own filter would refuse only after it had seen the data. */
    static void checkHorizon(Spec<?> spec, int horizon) {
        long states = latticeStates(spec);
        if (horizon * states > LONGEST_FORECAST) {
            throw new BadInputException("at k = " + spec.options().get("k") + " the horizon is limited to "
                    + LONGEST_FORECAST / states + ", not " + horizon);
        }
    }

    /** Returns the states of an exact multifractal filter, or 0 for a model of another kind. */
    private static long latticeStates(Spec<?> spec) {
        boolean exact = spec.name().equals("msm") || spec.name().equals("bmsm");
        return exact ? 1L << (spec.assets() * Integer.parseInt(spec.options().getOrDefault("k", "0"))) : 0;
    }
}
