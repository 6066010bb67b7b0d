package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Spec;
import io.regimevol.cli.book.Book;
import io.regimevol.cli.input.SeriesFlags;
import io.regimevol.cli.output.OutputFile;
import io.regimevol.cli.output.Progress;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.quotes.SamplingFlags;
import io.regimevol.cli.report.FitReport;
import io.regimevol.read.RequiredColumns;
import io.regimevol.read.ReturnSeries;
import io.regimevol.read.Source;
import io.regimevol.store.ModelFile;
import io.regimevol.store.Models;
import io.regimevol.store.SavedModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Estimates a model. */
@Command(name = "fit", description = "Estimate a model from a file, or several models for many instruments.")
public final class FitCommand implements Subcommand {
    private static final String CHOSEN_BY = "chosenBy";
    private static final String INDENT = " ".repeat(14);
    private static final List<String> EXAMPLES = List.of(
            "%nExamples:",
            "  regimevol fit msm simulated-pair.csv --column AAA -k 8 --out aaa.json",
            "  regimevol fit bmsm simulated-pair.csv --column AAA,BBB -k 5 --out pair.json",
            "  regimevol fit msm simulated-pair.csv --column AAA -k 8 --start aaa.json --fix b=3 --json",
            "  regimevol fit auto eurusd-ticks.csv.gz --interval 1m --out minute.json",
            "  regimevol fit msm,garch simulated-pair.csv --out-dir tuesday --start monday");

    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            description = "One of the models below. With --out-dir, a list such as msm:k=5,msm:k=8,garch.")
    private String model;

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description =
                    "Prices, returns, or quotes with --interval: text, .gz, .zip, .xlsx or Parquet; - is standard input.")
    private Path file;

    @Mixin
    private ModelOptions structure;

    @Mixin
    private EstimationFlags estimation;

    @Option(
            names = "--start",
            paramLabel = "MODEL.json",
            description = "Climb from this model to the nearest maximum, in place of the global search."
                    + " With --out-dir, the folder of an earlier run.")
    private @Nullable Path start;

    @Option(names = "--out", paramLabel = "MODEL.json", description = "Write the model file.")
    private @Nullable Path out;

    @Option(names = "--report", paramLabel = "OUT.html", description = "Write a page of estimates, tests and charts.")
    private @Nullable Path report;

    @Option(
            names = "--out-dir",
            paramLabel = "DIR",
            description = "Fit every column of FILE, or every file of a folder, with each MODEL. Writes a model file"
                    + " each and summary.csv. Run it again to resume.")
    private @Nullable Path folder;

    @Option(names = "--realized", description = "Read realized variance and return. Implied by a model of it.")
    private boolean realized;

    @Option(names = "--json", description = "Print one JSON object at full precision.")
    private boolean json;

    @Mixin
    private SeriesFlags reading;

    @Mixin
    private SamplingFlags sampling;

    /** Lists the models, so that a new one needs no change here. */
    @Override
    public void completeHelp(CommandLine.Model.CommandSpec command) {
        List<String> footer = new ArrayList<>(List.of("%nModels, with their options and defaults:"));
        for (String name : Models.names()) {
            footer.add(helpLine(name, Models.summary(name)));
            Map<String, String> defaults = Models.spec(name, Map.of()).options();
            List<String> options = Models.optionNames(name).stream()
                    .filter(option -> !option.equals("assets"))
                    .map(option -> defaults.containsKey(option) ? option + "=" + defaults.get(option) : option)
                    .toList();
            if (!options.isEmpty()) {
                footer.add(helpLine("", String.join(" ", options)));
            }
        }
        footer.addAll(EXAMPLES);
        command.usageMessage().footer(footer.toArray(String[]::new));
    }

    private static String helpLine(String name, String text) {
        String wrapped = text.replace("%", "%%").replaceAll("(?=.{85})(.{1,84}) ", "$1%n" + INDENT);
        return String.format("  %-11s %s", name, wrapped);
    }

    @Override
    public void run(Streams streams) throws IOException {
        List<ModelChoice> choices = structure.choose(model);
        if (folder != null) {
            fitBook(choices, folder, streams);
        } else if (choices.size() > 1 || Source.isFolderOfFiles(file)) {
            throw new BadInputException(
                    (choices.size() > 1 ? "several models need" : file + " is a folder, which needs")
                            + " --out-dir DIR for the model files");
        } else {
            fitOne(choices.getFirst(), streams);
        }
    }

    private void fitBook(List<ModelChoice> choices, Path target, Streams streams) throws IOException {
        if (out != null || report != null || reading.second() != null || sampling.isGiven()) {
            throw new BadInputException(
                    "--out, --report, --with and the sampling of quotes belong to a single fit, and cannot go with --out-dir");
        }
        List<Book.Job> jobs = new ArrayList<>();
        List<Spec<?>> specs = new ArrayList<>();
        for (ModelChoice choice : choices) {
            RequiredColumns columns = columns(choice);
            boolean single = columns == RequiredColumns.ONE || columns == RequiredColumns.RANGE_IF_REAL;
            if (columns == RequiredColumns.TWO_OR_MORE || (!single && !Source.isFolderOfFiles(file))) {
                throw new BadInputException(choice.name() + " takes several columns, so "
                        + (columns == RequiredColumns.TWO_OR_MORE
                                ? "it is fitted to one file at a time, with --out"
                                : "with --out-dir it needs a folder that has one file for each fit"));
            }
            jobs.add(new Book.Job(choice.label(), columns, choice::spec, estimation::optionsFor));
            List<Spec.Observed> least = new ArrayList<>(List.of(Spec.Observed.RETURN));
            least.addAll(Collections.nCopies(reading.regressors(List.of()).size(), Spec.Observed.REGRESSOR));
            specs.add(choice.spec(least));
            // A value that is out of range is refused once, and not for each instrument.
            estimation.optionsFor(specs.getLast());
        }
        estimation.requireKnownParameters(specs);
        ModelChoice.requireUse(specs, !reading.regressors(List.of()).isEmpty());
        Book book = new Book(jobs, file, reading.options(), streams);
        book.calibrate(target, start, estimation.common().threads(), json);
    }

    private void fitOne(ModelChoice choice, Streams streams) throws IOException {
        OutputFile.check("--out", out, List.of(file), reading.second());
        OutputFile.check("--report", report, List.of(file), reading.second(), out, start);
        // A model of any number of series takes a single one too, if that is what --column names.
        RequiredColumns wanted = choice.columns() == RequiredColumns.TWO_OR_MORE && reading.namesColumns()
                ? RequiredColumns.AS_NAMED
                : columns(choice);
        ModelData input = new ModelData(reading, sampling, Set.of(wanted), List.of(), streams);
        ReturnSeries data = input.read(file.toString(), ReturnSeries::size);
        Spec<?> spec = choice.spec(data, streams);
        ModelChoice.requireUse(List.of(spec), data);
        Fit<?> fit = estimate(spec, data, streams);
        Spec<?> chosen = fit.model().spec();
        ReturnSeries series = data.observedBy(chosen);
        Map<String, String> source = provenance(series);
        source.putAll(input.notes());
        if (input.plan().isPresent() && chosen.assets() > 1) {
            source.put("instruments", String.join(",", series.names(Spec.Observed.RETURN)));
        }
        if (!chosen.name().equals(spec.name())) {
            streams.note(spec.name() + " chose " + DisplayNames.of(chosen));
            source.put(CHOSEN_BY, spec.name());
        }
        // A long fit's result survives the failure of either output.
        try {
            if (out != null) {
                Path target = out;
                input.plan()
                        .ifPresentOrElse(
                                plan -> ModelFile.write(fit, source, plan, target),
                                () -> ModelFile.write(fit, source, target));
                streams.note("wrote " + out);
            }
        } finally {
            if (json) {
                FitSummary.printJson(fit, series, streams);
            } else {
                FitSummary.printTables(fit, series, streams.out());
            }
        }
        if (report != null) {
            FitReport.write(report, fit, series, file.toString());
            streams.note("wrote " + report);
        }
    }

    private RequiredColumns columns(ModelChoice choice) {
        RequiredColumns columns = choice.columns();
        if (realized && columns != RequiredColumns.REALIZED && columns != RequiredColumns.RANGE_IF_REAL) {
            throw new BadInputException(choice.label() + " does not observe realized variance; leave out --realized"
                    + (Models.optionNames(choice.name()).contains("observe")
                            ? ", or give --option observe=realized"
                            : ""));
        }
        return realized ? RequiredColumns.REALIZED : columns;
    }

    private Fit<?> estimate(Spec<?> asked, ReturnSeries data, Streams streams) {
        SavedModel earlier = start == null ? null : ModelFile.readSaved(start);
        // A spec that chooses a model climbs from its earlier choice.
        boolean chosen = earlier != null && asked.name().equals(earlier.source().get(CHOSEN_BY));
        Spec<?> spec = earlier != null && chosen ? earlier.spec() : asked;
        ReturnSeries series = data.observedBy(spec);
        estimation.requireKnownParameters(List.of(spec));
        FitOptions options = estimation.optionsFor(spec, series);
        if (earlier != null) {
            options = options.withWarmStart(earlier.model());
        }
        return Progress.fit(streams, spec.name(), spec, options, series.returns());
    }

    private Map<String, String> provenance(ReturnSeries series) {
        Map<String, String> source = new LinkedHashMap<>();
        source.put("file", String.valueOf(file.getFileName()));
        Path second = reading.second();
        if (second != null) {
            source.put("with", String.valueOf(second.getFileName()));
        }
        source.put("columns", String.join(",", series.names()));
        source.put("input", series.kind().word());
        source.putAll(series.notes());
        if (series.hasDates()) {
            source.put("first", series.label(0));
            source.put("last", series.label(series.size() - 1));
        }
        return source;
    }
}
