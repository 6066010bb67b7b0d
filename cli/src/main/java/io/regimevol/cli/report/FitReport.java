package io.regimevol.cli.report;

import io.regimevol.Fit;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.backtest.Backtest;
import io.regimevol.backtest.BacktestOptions;
import io.regimevol.backtest.Contender;
import io.regimevol.cli.output.Table;
import io.regimevol.garch.RsGarch;
import io.regimevol.read.ReturnSeries;
import io.regimevol.stats.Moments;
import io.regimevol.stats.ReturnSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page of {@code fit --report}: the estimates, and the backtest's tests and charts on the fitted sample. */
public final class FitReport {
    private static final int MOST_PARAMETERS = 200;

    private FitReport() {}

    /** Writes the page of a fit to {@code series}; {@code source} is the data file as the user named it. */
    public static void write(Path file, Fit<?> fit, ReturnSeries series, String source) throws IOException {
        Model model = fit.model();
        String name = model.spec().name();
        Backtest replay =
                Backtest.run(List.of(Contender.given(name, model)), BacktestOptions.trainedOn(0), series.returns());
        ScoredBacktest findings = new ScoredBacktest(replay, series);
        ScoreTables scores = ScoreTables.of(findings).getFirst();

        HtmlPage page = new HtmlPage(
                name + " fitted to " + String.join(", ", series.names()),
                ScoreWording.fileName(source) + ". " + findings.span(0, series.size()) + "." + structure(model.spec()));
        page.answer(answer(fit, scores));
        page.remark("These tests use the data that the model was fitted to, which flatters it: run a backtest before"
                + " trusting it." + (model.spec().assets() > 1 ? " They are of " + findings.subject() + "." : ""));
        page.warnings(fit.warnings());
        page.section("Estimates");
        page.table(estimates(fit));
        if (model instanceof RsGarch switching) {
            page.titledTable(new TextTable("Regimes", "Durations are in periods.", regimes(switching)));
        }
        new ChartSections(findings).addTo(page);
        page.section("The tests");
        scores.details().forEach(page::titledTable);
        page.titledTable(summary(replay.runs().getFirst().forecasts(1).returns()));
        page.write(file);
    }

    /** The rows of a table of the regimes in the terms of Klaassen (2002), with their header. */
    public static List<List<String>> regimes(RsGarch model) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("regime", "unconditional variance", "share of time", "expected duration"));
        double[] variances = model.unconditionalVariances();
        for (int i = 0; i < variances.length; i++) {
            rows.add(List.of(
                    Integer.toString(i + 1),
                    Table.number(variances[i]),
                    Table.number(model.ergodicProbabilities()[i]),
                    Table.number(model.expectedDurations()[i])));
        }
        return rows;
    }

    private static String structure(Spec<?> spec) {
        return spec.options().isEmpty()
                ? ""
                : spec.options().entrySet().stream()
                        .map(option -> option.getKey() + " = " + option.getValue())
                        .collect(Collectors.joining(", ", " Options: ", "."));
    }

    private static String answer(Fit<?> fit, ScoreTables scores) {
        String outcome = fit.converged() ? "The fit converged." : "The fit did not converge.";
        if (!fit.model().spec().hasDensity()) {
            return outcome + " The model has no distribution, so only its accuracy is tested.";
        }
        return outcome + " Its " + ScoreWording.percent(scores.level()) + " value at risk "
                + ScoreWording.coverageVerdict(scores.ranking().getFirst(), scores.level())
                + ". Its whole distribution "
                + ScoreWording.densityVerdict(scores.ranking().getFirst()) + ".";
    }

    private static TextTable estimates(Fit<?> fit) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("parameter", "estimate", "standard error", "robust error"));
        int count = fit.model().parameters().size();
        int shown = count > MOST_PARAMETERS ? 10 : count;
        fit.model().parameters().entrySet().stream()
                .limit(shown)
                .forEach(parameter -> rows.add(List.of(
                        parameter.getKey(),
                        Table.number(parameter.getValue()),
                        ScoreWording.figure(fit.standardErrors().getOrDefault(parameter.getKey(), Double.NaN)),
                        ScoreWording.figure(fit.robustStandardErrors().getOrDefault(parameter.getKey(), Double.NaN)))));
        String likelihood = Double.isNaN(fit.logLikelihood())
                ? "The model has no likelihood."
                : "Log-likelihood " + Table.fixed(fit.logLikelihood(), 3) + ", AIC " + Table.fixed(fit.aic(), 2)
                        + ", BIC " + Table.fixed(fit.bic(), 2) + ".";
        String rest = shown < count ? " The model file holds all " + ScoreWording.count(count, "parameter") + "." : "";
        return new TextTable("Estimates", likelihood + rest, rows);
    }

    private static TextTable summary(double[] returns) {
        ReturnSummary summary = ReturnSummary.of(returns);
        Function<Moments, List<String>> cells =
                moments -> Stream.of(moments.mean(), moments.stdev(), moments.skewness(), moments.kurtosis())
                        .map(moment -> ScoreWording.figure(moment.value()) + " ("
                                + ScoreWording.figure(moment.standardError()) + ")")
                        .toList();
        return new TextTable(
                "The returns themselves",
                "Robust standard errors in brackets. Ljung-Box at 10 lags has p-value "
                        + ScoreWording.pValue(summary.robustLjungBox().getLast()) + " on the returns (robust) and "
                        + ScoreWording.pValue(summary.squaresLjungBox()) + " on their squares.",
                List.of(
                        List.of("", "mean", "stdev", "skewness", "kurtosis"),
                        TextTable.row("return", cells.apply(summary.returns())),
                        TextTable.row("absolute return", cells.apply(summary.absolute())),
                        TextTable.row("its logarithm", cells.apply(summary.logAbsolute()))));
    }
}
