package io.regimevol.cli.hypothesis;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.backtest.Backtest;
import io.regimevol.backtest.BacktestOptions;
import io.regimevol.backtest.Contender;
import io.regimevol.cli.output.Progress;
import io.regimevol.cli.output.Streams;
import io.regimevol.read.ReturnSeries;
import io.regimevol.store.SavedModel;
import java.util.List;

/**
 * A test's data and models. It fits them, and passes their warnings on to the findings.
 *
 * @param common the fit options that belong to no one model
 */
record Trial(ReturnSeries series, List<Subject> subjects, FitOptions common, Findings findings, Streams streams) {
    /** Fits a model to the whole sample. */
    Fit<?> fit(Subject subject) {
        return fit(subject, columns(subject.spec()));
    }

    /** The columns that a model observes. */
    double[][] columns(Spec<?> spec) {
        return series.observedBy(spec).returns();
    }

    Fit<?> fit(Subject subject, double[]... columns) {
        if (subject.saved() != null) {
            throw new BadInputException("this test fits its own models, so name one such as "
                    + subject.spec().name() + " in place of " + subject.label());
        }
        FitOptions options = subject.options().withStandardErrors(false);
        options = series.hasDates() ? options.withLabels(series::label) : options;
        Fit<?> fit = Progress.fit(streams, subject.label(), subject.spec(), options, columns);
        findings.warn(subject.label(), fit.warnings());
        return fit;
    }

    /** The saved model, or else the one fitted to the whole sample. */
    Model model(Subject subject) {
        SavedModel saved = subject.saved();
        if (saved == null) {
            return fit(subject).model();
        }
        findings.warn(subject.label(), saved.warnings());
        return saved.model();
    }

    /** Runs a backtest from which no model may be left out. */
    Backtest backtest(List<Contender> contenders, BacktestOptions options) {
        Backtest backtest;
        try (Progress progress = Progress.start(streams, "forecasts", 0)) {
            backtest = Backtest.run(
                    contenders,
                    options.withColumns(series.holds())
                            .withSeed(common.seed())
                            .withThreads(common.threads())
                            .withProgress((label, done, _) -> progress.update(done, label)),
                    series.returns());
        }
        backtest.skipped().forEach((label, reason) -> {
            throw new BadInputException(label + ": " + reason);
        });
        backtest.runs()
                .forEach(run ->
                        findings.warn(run.label(), run.windows().getFirst().warnings()));
        if (backtest.weights().length > 1) {
            findings.remark("The forecasts are of the portfolio with equal weights.");
        }
        return backtest;
    }

    /** Heads the findings with the test's name and the rows that it is of. */
    Findings findings(String title, int firstRow) {
        int count = series.size() - firstRow;
        String first = series.hasDates() ? series.label(firstRow) : null;
        return findings.title(title + " on " + String.join(", ", series.names()) + ": " + count + " observations"
                        + (first == null ? "" : " from " + first + " to " + series.lastDate()))
                .put("models", subjects.stream().map(Subject::label).toList())
                .put("columns", series.names())
                .put("observations", count)
                .put("first", first)
                .put("last", series.lastDate());
    }
}
