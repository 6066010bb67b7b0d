package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.Smoothed;
import io.regimevol.Spec;
import io.regimevol.cli.output.Csv;
import io.regimevol.cli.output.Streams;
import io.regimevol.duration.DurationModel;
import io.regimevol.internal.Vectors;
import io.regimevol.read.ReturnSeries;
import io.regimevol.store.SavedModel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints what a model knew in each period. */
@Command(
        name = "filter",
        description = "Run a model over a file, and print one CSV row per observation.",
        footer = {
            "%nThe columns mean, variance and predicted_* are forecasts made one period before; filtered_* also use"
                    + " the row's own observation.",
            "%nExamples:",
            "  regimevol filter aaa.json simulated-pair.csv --column AAA > filtered.csv",
            "  regimevol filter aaa.json simulated-pair.csv --column AAA --smooth"
        })
public final class FilterCommand implements Subcommand {
    @Option(
            names = "--smooth",
            description = "Add the state given the whole sample, and a duration model's most likely path."
                    + " These use the future: keep them out of backtests.")
    private boolean smooth;

    @Mixin
    private ModelAndData input;

    private final Map<String, IntFunction<Object>> table = new LinkedHashMap<>();

    @Override
    public void run(Streams streams) {
        SavedModel saved = input.model();
        Model model = saved.model();
        if (smooth && model.stateNames().isEmpty()) {
            throw new BadInputException(model.spec().name() + " has no hidden state to smooth; leave out --smooth");
        }
        ReturnSeries series = input.read(saved, streams);
        streams.warn(Warnings.ofFit(saved));
        streams.warn(ModelAndData.unitWarnings(model, series));

        table.put(series.hasDates() ? "date" : "row", series::label);
        List<String> names = DisplayNames.columns(saved);
        for (int column = 0; column < series.width(); column++) {
            int at = column;
            table.put(names.get(column), row -> series.wholeValue(at, row));
        }
        if (series.hasGaps()) {
            table.put("periods", row -> periods(series, row));
        }
        addFiltered(model, series);
        if (smooth) {
            if (series.hasGaps()) {
                streams.note("note: the smoother takes each row as one period, with its return at that scale");
            }
            addSmoothed(model, series.returns());
        }

        Csv csv = new Csv(streams.out(), table.keySet().toArray(String[]::new));
        for (int t = 0; t < series.size(); t++) {
            int row = t;
            csv.row(table.values().stream().map(column -> column.apply(row)).toArray());
        }
    }

    /** A whole number is printed as one. */
    private static Object periods(ReturnSeries series, int row) {
        double periods = series.span(row) + series.unobservedBefore(row);
        return periods == Math.rint(periods) ? (Object) (long) periods : (Object) periods;
    }

    private void addFiltered(Model model, ReturnSeries series) {
        Spec<?> spec = model.spec();
        int size = series.size();
        double[][] means = new double[spec.assets()][];
        double[][] variances = new double[spec.assets()][];
        double[][] residuals = new double[spec.assets()][];
        for (int asset = 0; asset < spec.assets(); asset++) {
            means[asset] = add(DisplayNames.ofAsset("mean", spec, asset), new double[size]);
            variances[asset] = add(DisplayNames.ofAsset("variance", spec, asset), new double[size]);
            residuals[asset] = add(DisplayNames.ofAsset("residual", spec, asset), new double[size]);
        }
        double[] logDensities = spec.hasDensity() ? add("logDensity", new double[size]) : new double[size];
        double[][] predicted = addStates("predicted_", model, size);
        double[][] filtered = addStates("filtered_", model, size);

        try (Filter filter = model.newFilter()) {
            Forecast[] forecasts = new Forecast[spec.assets()];
            Arrays.setAll(forecasts, asset -> filter.forecast(Vectors.unit(forecasts.length, asset)));
            double[] values = new double[series.width()];
            double[] state = new double[predicted.length];
            for (int row = 0; row < size; row++) {
                ModelAndData.advanceTo(filter, series, row);
                for (int asset = 0; asset < forecasts.length; asset++) {
                    // Over a gap, both grow with its length.
                    means[asset][row] = series.span(row) * forecasts[asset].mean();
                    variances[asset][row] = series.span(row) * forecasts[asset].variance(1);
                    residuals[asset][row] = (series.wholeValue(spec.returnColumn(asset), row) - means[asset][row])
                            / Math.sqrt(variances[asset][row]);
                }
                filter.predictedState(state);
                Vectors.setRow(predicted, row, state);
                logDensities[row] = ModelAndData.observe(filter, series, row, 1, values);
                filter.filteredState(state);
                Vectors.setRow(filtered, row, state);
            }
        }
    }

    private double[][] addStates(String prefix, Model model, int size) {
        return model.stateNames().stream()
                .map(name -> add(prefix + name, new double[size]))
                .toArray(double[][]::new);
    }

    private void addSmoothed(Model model, double[][] columns) {
        Smoothed smoothed = model.smooth(columns);
        smoothed.stateNames().forEach(name -> add("smoothed_" + name, smoothed.smoothed(name)));
        if (model instanceof DurationModel duration) {
            int[] regimes = duration.mostLikelyRegimes(columns);
            table.put("mostLikelyRegime", row -> regimes[row]);
        }
    }

    private double[] add(String name, double[] values) {
        table.put(name, row -> values[row]);
        return values;
    }
}
