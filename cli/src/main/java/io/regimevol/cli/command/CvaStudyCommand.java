package io.regimevol.cli.command;

import io.regimevol.FitOptions;
import io.regimevol.cli.input.SeriesInput;
import io.regimevol.cli.output.Progress;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.cva.CvaForm;
import io.regimevol.cva.CvaStudy;
import io.regimevol.cva.CvaStudy.Forecaster;
import io.regimevol.internal.Json;
import io.regimevol.read.RequiredColumns;
import io.regimevol.read.ReturnSeries;
import io.regimevol.stats.ForecastErrors;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints Table 3 of Pilgram and others for any series. */
@Command(
        name = "cva-study",
        description = "Compare cva with AR(1)-GARCH(1,1) on absolute returns, refitting both every period.",
        footer = {"%nExample:", "  regimevol cva-study simulated-pair.csv --column BBB --from 2016 --to 2019"})
public final class CvaStudyCommand implements Subcommand {
    private record Measure(String key, String label, ToDoubleFunction<Forecaster> value) {}

    @Option(names = "--window", paramLabel = "N", description = "Returns in each fit. Default: 500.")
    private int window = CvaStudy.DEFAULT_WINDOW;

    @Option(names = "--option", paramLabel = "NAME=VALUE", description = "An option of cva. May be repeated.")
    private Map<String, String> options = new LinkedHashMap<>();

    @Option(names = "--seed", paramLabel = "S", description = "Seeds the radial functions. Default: 1.")
    private long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. The result is the same.")
    private int threads = FitOptions.defaults().threads();

    @Option(names = "--json", description = "Print one JSON object at full precision, with every forecast.")
    private boolean json;

    @Mixin
    private SeriesInput input;

    @Override
    public void run(Streams streams) {
        // This refuses unknown and clashing options before the file is read.
        CvaForm form = CvaForm.of(options);
        FitOptions fitting = FitOptions.defaults().withSeed(seed).withThreads(threads);
        ReturnSeries series = input.read(RequiredColumns.ONE, streams);
        CvaStudy study;
        try (Progress progress = Progress.start(streams, "fitting windows", series.size() - window)) {
            study = CvaStudy.run(
                    form,
                    window,
                    fitting.withProgress((stage, done, best) -> progress.update(done, "")),
                    series.returns(0));
        }
        if (json) {
            printJson(study, series, streams.out());
        } else {
            printTables(study, series, streams.out());
        }
    }

    private static List<Measure> measures(CvaStudy study) {
        return List.of(
                error(study, "me", "ME", ForecastErrors::mean),
                error(study, "mae", "MAE", ForecastErrors::meanAbsolute),
                error(study, "mse", "MSE", ForecastErrors::meanSquared),
                error(study, "mseOver", "MSE(+)", ForecastErrors::meanSquaredOver),
                error(study, "mseUnder", "MSE(-)", ForecastErrors::meanSquaredUnder),
                error(study, "rmse", "RMSE", ForecastErrors::rootMeanSquared),
                error(study, "mape", "MAPE", ForecastErrors::meanAbsolutePercent),
                error(study, "mwape", "MWAPE", ForecastErrors::weightedAbsolutePercent),
                new Measure(
                        "pesaranTimmermann",
                        "Pesaran-Timmermann",
                        one -> study.direction(one).statistic()),
                error(study, "percentOver", "over (%)", ForecastErrors::percentOver),
                error(study, "percentRSquared", "adjusted R2 (%)", errors -> 100 * errors.adjustedRSquared()),
                new Measure(
                        "dieboldMariano",
                        "Diebold-Mariano",
                        one -> one == Forecaster.CVA
                                ? Double.NaN
                                : study.against(one).statistic()));
    }

    private static Measure error(CvaStudy study, String key, String label, ToDoubleFunction<ForecastErrors> value) {
        return new Measure(key, label, one -> value.applyAsDouble(study.errors(one)));
    }

    private void printJson(CvaStudy study, ReturnSeries series, PrintWriter out) {
        Map<String, @Nullable Object> result = new LinkedHashMap<>();
        result.put("window", window);
        result.put("seed", seed);
        result.put("first", series.label(window));
        result.put("last", series.label(series.size() - 1));
        for (Forecaster forecaster : Forecaster.values()) {
            Map<String, Object> column = new LinkedHashMap<>();
            measures(study)
                    .forEach(
                            measure -> column.put(measure.key(), measure.value().applyAsDouble(forecaster)));
            column.put("forecasts", study.forecasts(forecaster));
            result.put(key(forecaster), column);
        }
        result.put("outcomes", study.outcomes());
        result.put("ranks", study.ranks());
        result.put("meanGarchParameters", study.meanGarchParameters());
        Json.print(out, result);
    }

    private static String key(Forecaster forecaster) {
        return switch (forecaster) {
            case CVA -> "cva";
            case GARCH_DEVIATION -> "garchDeviation";
            case GARCH_ABSOLUTE -> "garchAbsolute";
        };
    }

    private void printTables(CvaStudy study, ReturnSeries series, PrintWriter out) {
        int[] ranks = Arrays.stream(study.ranks()).sorted().toArray();
        Table.line(
                out,
                ranks.length + " forecasts of the absolute return of "
                        + series.names().getFirst() + ", " + series.label(window) + " to "
                        + series.label(series.size() - 1) + ", each from " + window + " returns\n");
        Table table = new Table("", "cva", "garch, deviation", "garch, absolute");
        for (Measure measure : measures(study)) {
            Stream<String> cells = Arrays.stream(Forecaster.values())
                    .map(one -> Table.number(measure.value().applyAsDouble(one)));
            table.row(Stream.concat(Stream.of(measure.label()), cells).toArray());
        }
        table.print(out);
        out.append(
                        "\nAn error is the forecast less the outcome. The paper scores garch's standard deviation, which is a")
                .append(
                        "\nquarter too high; its expected absolute return is the fair rival. Diebold-Mariano is below -2")
                .append("\nwhere cva has clearly the smaller squared errors, and above 2 where garch has.\n\n");
        Table facts = new Table().row("median rank of cva", ranks[ranks.length / 2]);
        study.meanGarchParameters().forEach((name, mean) -> facts.row("mean " + name + " of garch", mean));
        facts.print(out);
    }
}
