package io.regimevol.cli.report;

import io.regimevol.backtest.Backtest;
import io.regimevol.backtest.Forecasts;
import io.regimevol.backtest.ModelRun;
import io.regimevol.backtest.Score;
import io.regimevol.backtest.Verdict;
import io.regimevol.backtest.Window;
import io.regimevol.cli.output.Csv;
import io.regimevol.internal.Json;
import io.regimevol.internal.Vectors;
import io.regimevol.read.ReturnSeries;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A backtest for programs to read. */
public final class BacktestData {
    private static final String[] COLUMNS = {
        "date", "model", "horizon", "return", "variance", "valueAtRisk", "expectedShortfall", "pit"
    };

    private BacktestData() {}

    /** Writes one row per forecast, dated by the last return that it covers. */
    public static void writeForecasts(Path file, ScoredBacktest findings) throws IOException {
        Csv.write(file, COLUMNS, csv -> {
            for (ModelRun run : findings.backtest().runs()) {
                for (int horizon : findings.options().horizons()) {
                    writeRows(csv, findings, run.label(), run.forecasts(horizon));
                }
            }
        });
    }

    public static void printJson(Writer out, ScoredBacktest findings) {
        Backtest backtest = findings.backtest();
        ReturnSeries series = findings.series();
        int training = findings.options().training();
        Map<String, @Nullable Object> result = new LinkedHashMap<>();
        result.put("columns", series.names());
        result.put("weights", backtest.weights());
        result.put("observations", series.size());
        result.put("training", training);
        result.put("testFrom", series.label(training));
        result.put("testTo", series.label(series.size() - 1));
        result.put("window", findings.options().sampling().name().toLowerCase(Locale.ROOT));
        result.put("level", findings.options().level());
        result.put("scoredAgainst", backtest.realized() ? "realized variance" : "squared returns");
        result.put(
                "horizons",
                ScoreTables.of(findings).stream().map(BacktestData::horizon).toList());
        result.put(
                "models",
                backtest.runs().stream().map(run -> model(run, series)).toList());
        result.put("skipped", backtest.skipped());
        result.put("warnings", findings.notes());
        Json.print(out, result);
    }

    private static void writeRows(Csv csv, ScoredBacktest findings, String label, Forecasts forecasts) {
        double[][] columns = {
            forecasts.returns(),
            forecasts.variance(),
            forecasts.valueAtRisk(),
            forecasts.expectedShortfall(),
            forecasts.transforms()
        };
        int firstRow = findings.options().training() + forecasts.horizon() - 1;
        double[] values = new double[columns.length];
        for (int i = 0; i < forecasts.size(); i++) {

            csv.row(findings.series().label(firstRow + i), label, forecasts.horizon(), Vectors.row(columns, i, values));
        }
    }

    private static Map<String, @Nullable Object> horizon(ScoreTables scores) {
        Map<String, @Nullable Object> horizon = new LinkedHashMap<>();
        horizon.put("horizon", scores.horizon());
        horizon.put("summary", ScoreWording.summary(scores.ranking()));
        horizon.put(
                "ranking", scores.ranking().stream().map(BacktestData::standing).toList());
        return horizon;
    }

    private static Map<String, @Nullable Object> standing(ModelScores standing) {
        Score score = standing.score();
        Map<String, @Nullable Object> result = RecordMaps.fields(score);
        result.put("verdict", null);
        standing.verdict().ifPresent(verdict -> {
            result.put("coverage", judged(score.coverage().orElseThrow(), verdict.valueAtRisk()));
            result.put("density", judged(score.density().orElseThrow(), verdict.distribution()));
            Map<String, @Nullable Object> fields = judged(verdict, verdict.outcome());
            fields.put("worstLoss", dated(standing, verdict.worstLoss()));
            fields.put("largestGain", dated(standing, verdict.largestGain()));
            result.put("verdict", fields);
        });
        return result;
    }

    private static Map<String, @Nullable Object> judged(Record tests, Verdict.Outcome outcome) {
        Map<String, @Nullable Object> fields = RecordMaps.fields(tests);
        fields.put("passes", outcome == Verdict.Outcome.UNTESTED ? null : outcome == Verdict.Outcome.PASSES);
        return fields;
    }

    private static Map<String, @Nullable Object> dated(ModelScores standing, Verdict.Extreme extreme) {
        Map<String, @Nullable Object> fields = RecordMaps.fields(extreme);
        fields.put("date", standing.date(extreme));
        return fields;
    }

    private static Map<String, Object> model(ModelRun run, ReturnSeries series) {
        Map<String, Object> model = new LinkedHashMap<>();
        model.put("model", run.label());
        model.put("options", run.model().spec().options());
        model.put(
                "windows",
                run.windows().stream().map(window -> window(window, series)).toList());
        return model;
    }

    private static Map<String, @Nullable Object> window(Window window, ReturnSeries series) {
        Map<String, @Nullable Object> result = new LinkedHashMap<>();
        result.put("from", series.label(window.start()));
        result.put("to", series.label(Math.max(0, window.end() - 1)));
        result.put("failure", window.failure().orElse(null));
        result.put("warnings", window.warnings());
        // A model without a density is a basis expansion, whose thousands of coefficients tell a reader nothing.
        result.put(
                "parameters",
                window.model().spec().hasDensity() ? window.model().parameters() : null);
        return result;
    }
}
