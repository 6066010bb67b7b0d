package io.regimevol.cli.command;

import io.regimevol.Fit;
import io.regimevol.Spec;
import io.regimevol.cli.output.Json;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.cli.report.FitReport;
import io.regimevol.garch.RsGarch;
import io.regimevol.read.ReturnSeries;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@code fit} prints about one fit. */
final class FitSummary {
    private static final int MOST_ROWS = 200;

    private FitSummary() {}

    static void printJson(Fit<?> fit, ReturnSeries series, Streams streams) {
        Spec<?> spec = fit.model().spec();
        Map<String, @Nullable Object> result = new LinkedHashMap<>();
        result.put("model", spec.name());
        Map<String, Object> options = new LinkedHashMap<>();
        spec.options().forEach((name, value) -> options.put(name, typed(value)));
        result.put("options", options);
        result.put("columns", series.names());
        result.put("observations", fit.observations());
        result.put("first", series.firstDate());
        result.put("last", series.lastDate());
        result.put("logLikelihood", fit.logLikelihood());
        result.put("converged", fit.converged());
        result.put("freeParameters", fit.freeParameters());
        result.put("aic", fit.aic());
        result.put("bic", fit.bic());
        result.put("parameters", fit.model().parameters());
        result.put("standardErrors", fit.standardErrors());
        result.put("robustStandardErrors", fit.robustStandardErrors());
        if (fit.model() instanceof RsGarch switching) {
            result.put("unconditionalVariances", switching.unconditionalVariances());
            result.put("ergodicProbabilities", switching.ergodicProbabilities());
            result.put("expectedDurations", switching.expectedDurations());
        }
        result.put("warnings", fit.warnings());
        Json.print(streams.out(), result);
        streams.warn(fit.warnings());
    }

    /** Gives an option the type that it has in a model file. */
    private static Object typed(String value) {
        if (value.matches("0|-?[1-9][0-9]{0,14}")) {
            return Long.valueOf(value);
        }
        return value.matches("true|false") ? Boolean.valueOf(value) : value;
    }

    static void printTables(Fit<?> fit, ReturnSeries series, PrintWriter out) {
        Spec<?> spec = fit.model().spec();
        new Table()
                .row(DisplayNames.of(spec) + " on " + DisplayNames.of(series))
                .print(out);
        out.append('\n');
        Map<String, Double> estimates = fit.model().parameters();
        if (estimates.size() > MOST_ROWS) {
            out.append(estimates.size() + " parameters; --json prints them and --out saves them\n");
        } else {
            Table table = new Table("parameter", "estimate", "std. error", "robust error");
            estimates.forEach((name, value) -> table.row(
                    name,
                    value,
                    fit.standardErrors().get(name),
                    fit.robustStandardErrors().get(name)));
            table.print(out);
        }
        if (fit.model() instanceof RsGarch switching) {
            out.append('\n');
            Table regimes = new Table();
            FitReport.regimes(switching).forEach(row -> regimes.row(row.toArray()));
            regimes.print(out);
        }
        if (spec.hasDensity()) {
            out.append('\n');
            new Table()
                    .row("log-likelihood", Table.fixed(fit.logLikelihood(), 3))
                    .row("AIC", Table.fixed(fit.aic(), 3))
                    .row("BIC", Table.fixed(fit.bic(), 3))
                    .row("converged", fit.converged() ? "yes" : "no")
                    .print(out);
        }
        fit.warnings()
                .forEach(warning -> new Table().row("\nwarning: " + warning).print(out));
    }
}
