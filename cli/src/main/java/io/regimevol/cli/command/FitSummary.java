package io.regimevol.cli.command;

import io.regimevol.Fit;
import io.regimevol.Spec;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.cli.report.FitReport;
import io.regimevol.garch.RsGarch;
import io.regimevol.internal.Json;
import io.regimevol.internal.spec.Options;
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

        result.put("options", new Options(spec.options()).typed());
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

    static void printTables(Fit<?> fit, ReturnSeries series, PrintWriter out) {
        Spec<?> spec = fit.model().spec();
        Table.line(out, DisplayNames.of(spec) + " on " + DisplayNames.of(series));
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
            Table.of(FitReport.regimes(switching)).print(out);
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
        fit.warnings().forEach(warning -> Table.line(out, "\nwarning: " + warning));
    }
}
