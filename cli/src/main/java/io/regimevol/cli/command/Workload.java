package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import java.util.Map;

/** How much arithmetic a command has ahead of it, judged from the model's structure before any is done. */
public final class Workload {
    /** The library's limit on a multifractal forecast, in states times horizons. */
    private static final long LONGEST_FORECAST = 100_000_000_000L;

    /** In states times periods, about as much as the scalar loops get through while the vector loops are compiled. */
    private static final long SMALL = 50_000_000;

    private static final String LANES = "regimevol.lanes";

    private static volatile boolean ownsProcess;

    private Workload() {}

    /** Says that this JVM runs one command and ends, so that the command may choose the back end for all of it. */
    public static void ownProcess() {
        ownsProcess = true;
    }

    /**
     * Chooses the scalar back end for a small job, unless the user has chosen. Call it before making the model.
     *
     * @param periods the observations to filter, plus the horizons to forecast
     */
    static void chooseBackend(Spec<?> spec, long periods) {
        boolean usersChoice = System.getProperty(LANES) != null || Boolean.getBoolean("regimevol.requireVector");
        if (ownsProcess && !usersChoice && isSmall(spec, periods)) {
            System.setProperty(LANES, "1");
        }
    }

    /** Returns the periods of filtering that cost as much as the exact law of a return summed over a horizon. */
    static long exactLaw(int horizon) {
        return 100L * horizon;
    }

    private static boolean isSmall(Spec<?> spec, long periods) {
        Map<String, String> options = spec.options();
        // The models of many assets may run on particles, which cost far more than their number suggests.
        if (options.containsKey("assets")) {
            return false;
        }
        long durations = 2L * Integer.parseInt(options.getOrDefault("tau", "1"));
        return Math.max(latticeStates(spec), durations) * periods <= SMALL;
    }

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
