package io.regimevol.cli.command;

import io.regimevol.backtest.Backtest;
import io.regimevol.backtest.BacktestOptions;
import io.regimevol.backtest.Contender;
import io.regimevol.backtest.ModelRun;
import io.regimevol.cli.input.SeriesInput;
import io.regimevol.cli.output.OutputFile;
import io.regimevol.cli.output.Progress;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.quotes.SamplingFlags;
import io.regimevol.cli.report.BacktestData;
import io.regimevol.cli.report.BacktestReport;
import io.regimevol.cli.report.ScoredBacktest;
import io.regimevol.read.ReturnSeries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Compares models out of sample. */
@Command(
        name = "backtest",
        description = "Compare models out of sample: rank them, and test their risk forecasts.",
        footer = {
            "%nExamples:",
            "  regimevol backtest simulated-pair.csv --column AAA --train-to 2019 --report aaa.html",
            "  regimevol backtest simulated-pair.csv --column BBB --models msm:k=6,garch --refit-every 250",
            "  regimevol backtest simulated-pair.csv --column AAA,BBB --models bmsm,cc-garch --weights 1,-1"
        })
public final class BacktestCommand implements Subcommand {
    @Mixin
    private final ContenderFlags models = new ContenderFlags();

    @Mixin
    private final WindowFlags windows = new WindowFlags();

    @Option(
            names = {"--horizons", "--horizon"},
            split = ",",
            paramLabel = "H",
            defaultValue = "1",
            description = "The periods that a forecast covers, such as 1,10. Default: 1.")
    private int[] horizons;

    @Option(
            names = "--level",
            paramLabel = "P",
            description = "The value at risk's confidence, above 0.5. Default: 0.99.")
    private double level = 0.99;

    @Option(
            names = "--weights",
            split = ",",
            paramLabel = "W",
            description = "The portfolio, one weight per column, such as 1,-1. Default: equal.")
    private double @Nullable [] weights;

    @Option(names = "--paths", paramLabel = "N", description = "Paths per forecast beyond one period. Default: 5000.")
    private @Nullable Integer paths;

    @Option(names = "--forecasts", paramLabel = "OUT.csv", description = "Write every forecast to this file.")
    private @Nullable Path forecastsFile;

    @Option(names = "--report", paramLabel = "OUT.html", description = "Write a page with the findings and charts.")
    private @Nullable Path reportFile;

    @Option(names = "--json", description = "Print one JSON object at full precision.")
    private boolean json;

    @Mixin
    private SeriesInput input;

    @Mixin
    private SamplingFlags sampling;

    @Override
    public void run(Streams streams) throws IOException {
        ModelData data = new ModelData(input.flags(), sampling, models.columns(), models.saved(), streams);
        checkTargets();
        ReturnSeries series =
                data.read(input.file(), all -> windows.options(all).training());
        List<Contender> contenders = models.contenders(series, streams);
        BacktestOptions options = options(series);
        Backtest backtest;
        long periods = (long) series.size() - options.training();
        try (Progress progress = Progress.start(streams, "backtest", periods * contenders.size())) {
            backtest = Backtest.run(
                    contenders,
                    options.withProgress((label, done, _) -> progress.update(done, label)),
                    series.returns());
        }
        for (ModelRun run : backtest.runs()) {
            var chosen = run.model().spec();
            if (run.estimated() && !run.label().split(":", -1)[0].equalsIgnoreCase(chosen.name())) {
                streams.note(run.label() + " chose " + DisplayNames.of(chosen));
            }
        }
        ScoredBacktest findings = new ScoredBacktest(backtest, series);
        findings.notes().forEach(streams::note);
        // The files come first, so that a reader who closes the pipe early does not cost them.
        if (forecastsFile != null) {
            BacktestData.writeForecasts(forecastsFile, findings);
            streams.note("wrote " + forecastsFile);
        }
        if (reportFile != null) {
            BacktestReport.write(reportFile, findings, input.file());
            streams.note("wrote " + reportFile);
        }
        if (json) {
            BacktestData.printJson(streams.out(), findings);
        } else {
            BacktestReport.printText(streams.out(), findings);
        }
    }

    private BacktestOptions options(ReturnSeries series) {
        BacktestOptions options = windows.options(series)
                .withColumns(series.holds())
                .withHorizons(horizons)
                .withLevel(level)
                .withSeed(models.common().seed())
                .withThreads(models.common().threads());
        options = paths == null ? options : options.withPaths(paths);
        return weights == null ? options : options.withWeights(weights);
    }

    /** A backtest can take minutes, so a file that could not be written is refused before it starts. */
    private void checkTargets() {
        List<Path> used = new ArrayList<>(List.of(Path.of(input.file())));
        used.addAll(models.files());
        OutputFile.check("--forecasts", forecastsFile, used, input.flags().second());
        OutputFile.check("--report", reportFile, used, input.flags().second(), forecastsFile);
    }
}
