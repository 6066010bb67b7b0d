package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.Filtered;
import io.regimevol.Model;
import io.regimevol.Smoothed;
import io.regimevol.Spec;
import io.regimevol.cli.input.Series;
import io.regimevol.cli.input.SeriesInput;
import io.regimevol.cli.output.Csv;
import io.regimevol.cli.output.Streams;
import io.regimevol.duration.DurationModel;
import io.regimevol.store.ModelFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints what a model knew in each period. */
@Command(
        name = "filter",
        description = "Run a model over a file, and print one CSV row per observation.",
        footer = {
            "%nThe columns mean, variance and predicted_* are forecasts made one period before; filtered_* also use"
                    + " the row's own observation.",
            "%nExamples:",
            "  regimevol filter dem.json fx-daily.csv --column DEM > filtered.csv",
            "  regimevol filter dem.json fx-daily.csv --column DEM --smooth"
        })
public final class FilterCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL.json", description = "A model file.")
    private Path modelFile;

    @Option(
            names = "--smooth",
            description = "Add the state given the whole sample, and a duration model's most likely path."
                    + " These use the future: keep them out of backtests.")
    private boolean smooth;

    @Mixin
    private SeriesInput input;

    private final Map<String, IntFunction<Object>> table = new LinkedHashMap<>();

    @Override
    public void run(Streams streams) {
        Model model = ModelFile.read(modelFile);
        if (smooth && model.stateNames().isEmpty()) {
            throw new BadInputException(model.spec().name() + " has no hidden state to smooth; leave out --smooth");
        }
        Series series = ModelAndData.read(input, model.spec(), streams);
        ModelAndData.unitWarnings(model, series).forEach(warning -> streams.note("warning: " + warning));
        double[][] columns = series.returns();

        table.put(series.hasDates() ? "date" : "row", series::label);
        List<String> names = Names.columns(model.spec());
        for (int column = 0; column < columns.length; column++) {
            add(names.get(column), columns[column]);
        }
        addFiltered(model.spec(), model.filter(columns));
        if (smooth) {
            addSmoothed(model, columns);
        }

        Csv csv = new Csv(streams.out(), table.keySet().toArray(String[]::new));
        for (int t = 0; t < series.size(); t++) {
            int row = t;
            csv.row(table.values().stream().map(column -> column.apply(row)).toArray());
        }
    }

    private void addFiltered(Spec<?> spec, Filtered filtered) {
        for (int asset = 0; asset < spec.assets(); asset++) {
            add(Names.ofAsset("mean", spec, asset), filtered.mean(asset));
            add(Names.ofAsset("variance", spec, asset), filtered.variance(asset));
            add(Names.ofAsset("residual", spec, asset), filtered.standardizedResiduals(asset));
        }
        if (spec.hasDensity()) {
            add("logDensity", filtered.logDensities());
        }
        filtered.stateNames().forEach(name -> add("predicted_" + name, filtered.predicted(name)));
        filtered.stateNames().forEach(name -> add("filtered_" + name, filtered.filtered(name)));
    }

    private void addSmoothed(Model model, double[][] columns) {
        Smoothed smoothed = model.smooth(columns);
        smoothed.stateNames().forEach(name -> add("smoothed_" + name, smoothed.smoothed(name)));
        if (model instanceof DurationModel duration) {
            int[] regimes = duration.mostLikelyRegimes(columns);
            table.put("mostLikelyRegime", row -> regimes[row]);
        }
    }

    private void add(String name, double[] values) {
        table.put(name, row -> values[row]);
    }
}
