package io.regimevol.cli.hypothesis;

import io.regimevol.BadInputException;
import io.regimevol.backtest.Backtest;
import io.regimevol.backtest.BacktestOptions;
import io.regimevol.backtest.ModelRun;
import io.regimevol.read.RequiredColumns;
import io.regimevol.read.ReturnSeries;
import io.regimevol.stats.Sampling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin of the tests out of sample, which fit once and forecast each later period, as the papers do. */
final class SplitFlags {
    private static final int FEWEST_FORECASTS = 50;

    @Option(
            names = "--train-to",
            paramLabel = "DATE",
            description = "The last date of the fit, or its row number in a file without dates. Default: half way.")
    private @Nullable String trainTo;

    @Option(names = "--realized", description = "Read realized variance and return. Implied by a model of it.")
    private boolean realized;

    RequiredColumns columns() {
        return realized ? RequiredColumns.REALIZED : RequiredColumns.ONE;
    }

    Backtest run(Trial trial) {
        ReturnSeries series = trial.series();
        int training = trainTo == null ? series.size() / 2 : series.countThrough(trainTo, "--train-to");
        if (training == 0 || series.size() - training < FEWEST_FORECASTS) {
            throw new BadInputException(
                    "the split leaves " + training + " observations to fit and " + (series.size() - training)
                            + " to test, which needs at least " + FEWEST_FORECASTS + "; see --train-to");
        }
        for (Subject subject : trial.subjects()) {
            if (subject.saved() != null) {
                trial.findings()
                        .remark(subject.label()
                                + " is taken as it is: the test is fair only if it was fitted to data before "
                                + series.label(training) + ".");
            }
        }

        return trial.backtest(
                trial.subjects().stream().map(Subject::contender).toList(), BacktestOptions.trainedOn(training));
    }

    /** West and McCracken's factor on a statistic's variance, for the error in the estimates; 1 for saved models. */
    static double varianceFactor(Backtest backtest) {
        int forecasts = backtest.runs().getFirst().forecasts(1).size();
        return backtest.runs().stream().anyMatch(ModelRun::estimated)
                ? Sampling.FIXED.varianceFactor(backtest.options().training(), forecasts)
                : 1;
    }
}
