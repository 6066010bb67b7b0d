package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.backtest.BacktestOptions;
import io.regimevol.read.ReturnSeries;
import io.regimevol.stats.Sampling;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The backtest's flags that say which observations each fit sees. */
final class WindowFlags {
    private static final int USUAL_REFIT = 250;

    @Option(
            names = "--train-to",
            paramLabel = "DATE",
            description = "The last date of the first fit, or its row number in a file without dates."
                    + " Default: half way.")
    private @Nullable String trainTo;

    @Option(
            names = "--window",
            paramLabel = "KIND",
            description = "fixed (one fit, the default), rolling or expanding.")
    private @Nullable Sampling window;

    @Option(
            names = {"--refit-every", "--refit"},
            paramLabel = "N",
            description = "Periods between refits. Default: " + USUAL_REFIT + ". By itself, it means expanding.")
    private @Nullable Integer refitEvery;

    @Option(
            names = "--window-length",
            paramLabel = "N",
            description = "A rolling window's length. Default: all up to --train-to.")
    private @Nullable Integer length;

    BacktestOptions options(ReturnSeries series) {
        int training = trainTo == null ? series.size() / 2 : series.countThrough(trainTo, "--train-to");
        if (trainTo != null && (training == 0 || training == series.size())) {
            throw new BadInputException(
                    "--train-to " + trainTo + " leaves nothing to " + (training == 0 ? "fit" : "test")
                            + ": the returns run from " + series.label(0) + " to " + series.label(series.size() - 1));
        }
        Sampling implied = length != null ? Sampling.ROLLING : refitEvery != null ? Sampling.EXPANDING : Sampling.FIXED;
        Sampling sampling = Objects.requireNonNullElse(window, implied);
        if (length != null && sampling != Sampling.ROLLING) {
            throw new BadInputException("--window-length needs --window rolling");
        }
        if (refitEvery != null && sampling == Sampling.FIXED) {
            throw new BadInputException("--refit-every needs --window rolling or expanding");
        }
        BacktestOptions options = BacktestOptions.trainedOn(training);
        int every = Objects.requireNonNullElse(refitEvery, USUAL_REFIT);
        return switch (sampling) {
            case FIXED -> options;
            case EXPANDING -> options.withExpandingWindow(every);
            case ROLLING -> options.withRollingWindow(Objects.requireNonNullElse(length, training), every);
        };
    }
}
