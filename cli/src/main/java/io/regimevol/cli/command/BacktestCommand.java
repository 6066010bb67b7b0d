package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.backtest.Backtest;
import io.regimevol.backtest.BacktestOptions;
import io.regimevol.backtest.Contender;
import io.regimevol.cli.input.Columns;
import io.regimevol.cli.input.Series;
import io.regimevol.cli.input.SeriesInput;
import io.regimevol.cli.output.Progress;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.report.BacktestData;
import io.regimevol.cli.report.BacktestReport;
import io.regimevol.cli.report.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Compares models out of sample. */
@Command(name = "backtest", description = "Compare models out of sample: rank them, and test their risk forecasts.")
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
            description = "The periods that a forecast covers, such as 1,10 (default: 1).")
    private int[] horizons;

    @Option(names = "--level", paramLabel = "P", description = "The value at risk's level (default: 0.99).")
    private double level = 0.99;

    @Option(
            names = "--weights",
            split = ",",
            paramLabel = "W",
            description = "The portfolio, one weight per column, such as 1,-1 (default: equal).")
    private double @Nullable [] weights;

    @Option(names = "--paths", paramLabel = "N", description = "Paths per forecast beyond one period (default: 5000).")
    private @Nullable Integer paths;

    @Option(names = "--seed", paramLabel = "S", description = "Seeds the fits, paths and bootstrap (default: 1).")
    private long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "The most threads to use (default: all cores).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--forecasts", paramLabel = "OUT.csv", description = "Write every forecast to this file.")
    private @Nullable Path forecastsFile;

    @Option(names = "--report", paramLabel = "OUT.html", description = "Write a page with the findings and charts.")
    private @Nullable Path reportFile;

    @Option(names = "--json", description = "Print one JSON object at full precision.")
    private boolean json;

    @Mixin
    private SeriesInput input;

    @Override
    public void run(Streams streams) throws IOException {
        Columns columns = models.columns();
        checkTargets();
        Series series = input.read(columns, streams);
        boolean realized = columns == Columns.REALIZED;
        List<Contender> contenders = models.contenders(realized ? 1 : series.width(), seed);
        BacktestOptions options = options(series, realized);
        Backtest backtest;
        long periods = (long) series.size() - options.training();
        try (Progress progress = Progress.start(streams, "backtest", periods * contenders.size())) {
            backtest = Backtest.run(
                    contenders,
                    options.withProgress((label, done, _) -> progress.update(done, label)),
                    series.returns());
        }
        Findings findings = Findings.of(backtest, series);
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

    private BacktestOptions options(Series series, boolean realized) {
        BacktestOptions options = windows.options(series)
                .withHorizons(horizons)
                .withLevel(level)
                .withSeed(seed)
                .withThreads(threads);
        options = realized ? options.withRealizedVariance() : options;
        options = paths == null ? options : options.withPaths(paths);
        return weights == null ? options : options.withWeights(weights);
    }

    /** A backtest can take minutes, so a file that could not be written is refused before it starts. */
    private void checkTargets() throws IOException {
        checkTarget("--forecasts", forecastsFile);
        checkTarget("--report", reportFile);
        if (forecastsFile != null && reportFile != null && same(forecastsFile, reportFile)) {
            throw new BadInputException("--forecasts and --report name the same file, " + reportFile);
        }
    }

    private void checkTarget(String flag, @Nullable Path target) throws IOException {
        if (target == null) {
            return;
        }
        if (Files.isDirectory(target)) {
            throw new BadInputException(flag + " " + target + " is a folder; name a file");
        }
        if (!Files.isDirectory(target.toAbsolutePath().getParent())) {
            throw new BadInputException(flag + " " + target + ": its folder does not exist");
        }
        if (same(target, Path.of(input.file()))) {
            throw new BadInputException(flag + " " + target + " would overwrite the data");
        }
    }

    private static boolean same(Path first, Path second) throws IOException {
        return Files.exists(first) && Files.exists(second)
                ? Files.isSameFile(first, second)
                : first.toAbsolutePath()
                        .normalize()
                        .equals(second.toAbsolutePath().normalize());
    }
}
