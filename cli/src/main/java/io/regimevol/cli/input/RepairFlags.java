package io.regimevol.cli.input;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for data that can be read but are not what they seem. Without its flag, each case gets a warning. */
public final class RepairFlags {
    @Option(
            names = "--gaps",
            paramLabel = "elapsed|keep",
            description = "Count a long gap in the dates as the time that it spans, or as one period.")
    @Nullable
    Gap gaps;

    @Option(
            names = "--filled",
            paramLabel = "drop|keep",
            description = "Leave out the rows that only repeat a price, as on filled weekends and holidays.")
    @Nullable
    Fill filled;

    @Option(
            names = "--splits",
            paramLabel = "adjust|keep|DATE=RATIO,...",
            description = "Adjust the earlier prices for the splits that are found, or for those listed.")
    @Nullable
    String splits;

    @Option(
            names = "--daily-cycle",
            paramLabel = "remove|keep",
            description = "Divide intraday returns by their usual size at that time of day.")
    @Nullable
    Cycle cycle;

    enum Gap {
        ELAPSED,
        KEEP
    }

    enum Fill {
        DROP,
        KEEP
    }

    enum Cycle {
        REMOVE,
        KEEP
    }
}
