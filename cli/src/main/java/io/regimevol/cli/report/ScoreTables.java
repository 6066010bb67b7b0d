package io.regimevol.cli.report;

import static io.regimevol.cli.report.ScoreWording.figure;
import static io.regimevol.cli.report.ScoreWording.pValue;

import io.regimevol.backtest.Score;
import io.regimevol.backtest.Verdict;
import io.regimevol.cli.output.Table;
import io.regimevol.stats.TestResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** One horizon's scores as tables, best model first. */
record ScoreTables(List<ModelScores> ranking, int horizon, double level, boolean realized) {
    static List<ScoreTables> of(ScoredBacktest findings) {
        return findings.rankings().entrySet().stream()
                .map(entry -> new ScoreTables(
                        entry.getValue(),
                        entry.getKey(),
                        findings.options().level(),
                        findings.backtest().realized()))
                .toList();
    }

    /** The tables that give the answer, less one that would be empty. */
    List<TextTable> answers() {
        return withRows(verdicts(), losses());
    }

    private TextTable verdicts() {
        return standings(
                "Ranking",
                "By QLIKE, a loss on the variance forecasts: lower is better. The best are the 90% model confidence"
                        + " set. The verdict needs both the value at risk, with its shortfall, and the distribution to"
                        + " hold; a true model fails it at most about once in twenty.",
                List.of(
                        "QLIKE",
                        "among the best",
                        "verdict",
                        ScoreWording.percent(level) + " value at risk",
                        "distribution"),
                standing -> Optional.of(List.of(
                        Table.fixed(standing.score().accuracy().qlike(), 4),
                        Double.isNaN(standing.score().confidenceSet())
                                ? "-"
                                : standing.score().inConfidenceSet() ? "yes" : "no",
                        ScoreWording.overallVerdict(standing),
                        ScoreWording.coverageVerdict(standing, level),
                        ScoreWording.densityVerdict(standing))));
    }

    private TextTable losses() {
        String light = horizon == 1
                ? " Basel's traffic light counts only the latest 250 periods' breaches, whatever their size; at 99%, a"
                        + " true model is yellow about one year in nine."
                : "";
        return standings(
                "Losses",
                "Breaches should be " + ScoreWording.percent(1 - level)
                        + ", and the shortfall ratio, their loss over its forecast,"
                        + " near 1. The worst loss is the one that the model thought least likely." + light,
                List.of("breaches", "traffic light", "shortfall ratio", "worst", "loss", "its VaR", "deviations"),
                standing -> standing.verdict().map(verdict -> {
                    Score.CoverageScore coverage = standing.score().coverage().orElseThrow();
                    Verdict.Extreme worst = verdict.worstLoss();
                    return List.of(
                            Table.fixed(100 * coverage.breachRate(), 2) + "%",
                            verdict.trafficLight()
                                    .map(ScoreWording::trafficLight)
                                    .orElse("-"),
                            Table.fixed(coverage.shortfallRatio(), 2),
                            standing.when(worst),
                            figure(-worst.value()),
                            figure(standing.forecasts().valueAtRisk()[worst.index()]),
                            Table.fixed(-worst.deviations(), 1));
                }));
    }

    /** The tables behind the verdicts, less those that would be empty. */
    List<TextTable> details() {
        return withRows(accuracy(), comparison(), coverage(), density(), residuals());
    }

    private static List<TextTable> withRows(TextTable... tables) {
        return Stream.of(tables).filter(table -> table.rows().size() > 1).toList();
    }

    private TextTable accuracy() {
        return standings(
                "Accuracy",
                "Variance forecasts against " + (realized ? "realized variance" : "squared returns")
                        + ". Efficient ones have intercept 0 and slope 1 (standard errors in brackets)."
                        + " The p-value tests both at once.",
                List.of("MSE", "MAE", "prop. loss", "restricted R2", "intercept", "slope", "efficient p"),
                standing -> Optional.of(standing.score().accuracy())
                        .map(a -> List.of(
                                figure(a.meanSquaredError()),
                                figure(a.meanAbsoluteError()),
                                Table.fixed(a.proportionalLoss(), 3),
                                Table.fixed(a.restrictedRSquared(), 3),
                                figure(a.intercept().value()) + " ("
                                        + figure(a.intercept().standardError()) + ")",
                                ScoreWording.withError(a.slope()),
                                pValue(a.efficiency()))));
    }

    private TextTable comparison() {
        String best = ranking.getFirst().model();
        return standings(
                "Against " + best,
                "Statistics with their p-values. Diebold-Mariano (DM) is positive, and Vuong negative, where " + best
                        + " is better.",
                List.of("DM on QLIKE", "DM on MSE", "Vuong on log score", "confidence set p"),
                standing -> Optional.ofNullable(standing.score().against().get(best))
                        .map(c -> List.of(
                                statistic(c.qlike()),
                                statistic(c.squaredError()),
                                statistic(c.logDensity()),
                                pValue(standing.score().confidenceSet()))));
    }

    private TextTable coverage() {
        return standings(
                "Value at risk",
                "p-values, which for a fitted model allow for the error in its estimates. The verdict rests on eight tests, so"
                        + " it fails when one is below " + ScoreWording.plain(Verdict.SIZE) + "." + overlap(),
                List.of("breaches", "expected", "Kupiec", "independence", "conditional", "shortfall", "worst loss"),
                standing -> standing.verdict().map(verdict -> {
                    Score.CoverageScore c = standing.score().coverage().orElseThrow();
                    return List.of(
                            c.breaches() + " of " + c.tested(),
                            Table.fixed((1 - level) * c.tested(), 1),
                            pValue(c.kupiec()),
                            pValue(c.independence()),
                            pValue(c.conditional()),
                            pValue(verdict.shortfall()),
                            pValue(verdict.worstLoss().pValue()));
                }));
    }

    private TextTable density() {
        return standings(
                "Distribution",
                "The mean log density, which is better when higher, then p-values." + overlap(),
                List.of("log score", "Berkowitz", "lower 5% tail", "Cramer-von Mises", "largest gain", "Jarque-Bera"),
                standing -> standing.verdict().map(verdict -> {
                    Score.DensityScore d = standing.score().density().orElseThrow();
                    return List.of(
                            Table.fixed(d.logScore(), 4),
                            pValue(d.berkowitz()),
                            pValue(d.berkowitzTail()),
                            pValue(d.cramerVonMises()),
                            pValue(verdict.largestGain().pValue()),
                            pValue(standing.score().residuals().jarqueBera()));
                }));
    }

    private TextTable residuals() {
        return standings(
                "Standardized residuals",
                "p-values. A small one means that a pattern is left."
                        + (realized
                                ? " For armax and sm-armax these are the errors in realized variance, one period ahead."
                                : "")
                        + overlap(),
                List.of("robust Ljung-Box", "Ljung-Box on squares", "Tsay"),
                standing -> Optional.of(standing.score().residuals())
                        .map(r -> List.of(pValue(r.robustLjungBox()), pValue(r.squaresLjungBox()), pValue(r.tsay()))));
    }

    private String overlap() {
        return horizon == 1 ? "" : " One forecast in " + horizon + " is tested, so that none overlap.";
    }

    private static String statistic(TestResult test) {
        return Double.isNaN(test.statistic()) ? "-" : Table.fixed(test.statistic(), 2) + " (" + pValue(test) + ")";
    }

    private TextTable standings(
            String title,
            String explanation,
            List<String> header,
            Function<ModelScores, Optional<List<String>>> cells) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(TextTable.row("model", header));
        ranking.forEach(one -> cells.apply(one).ifPresent(row -> rows.add(TextTable.row(one.model(), row))));
        return new TextTable(title, explanation, rows);
    }
}
