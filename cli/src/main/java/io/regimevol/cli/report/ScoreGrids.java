package io.regimevol.cli.report;

import static io.regimevol.cli.report.Words.figure;
import static io.regimevol.cli.report.Words.pValue;

import io.regimevol.backtest.Score;
import io.regimevol.cli.output.Table;
import io.regimevol.stats.TestResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** One horizon's scores as tables, best model first. */
record ScoreGrids(List<Score> ranking, int horizon, double level, boolean realized) {

    static List<ScoreGrids> of(Findings findings) {
        return findings.rankings().entrySet().stream()
                .map(entry -> new ScoreGrids(
                        entry.getValue(),
                        entry.getKey(),
                        findings.options().level(),
                        findings.backtest().realized()))
                .toList();
    }

    Grid verdicts() {
        return grid(
                "Ranking",
                "By QLIKE, a loss on the variance forecasts: lower is better. The best are the 90% model confidence"
                        + " set. A true model fails each verdict about once in twenty.",
                List.of("QLIKE", "among the best", "breaches", Words.percent(level) + " value at risk", "distribution"),
                score -> Optional.of(List.of(
                        Table.fixed(score.accuracy().qlike(), 4),
                        Double.isNaN(score.confidenceSet()) ? "-" : score.inConfidenceSet() ? "yes" : "no",
                        score.coverage()
                                .map(c -> Table.fixed(100 * c.breachRate(), 2) + "%")
                                .orElse("-"),
                        Words.coverageVerdict(score, level),
                        Words.densityVerdict(score))));
    }

    /** The tables behind the verdicts, less those that would be empty. */
    List<Grid> details() {
        return Stream.of(accuracy(), comparison(), coverage(), density(), residuals())
                .filter(grid -> grid.rows().size() > 1)
                .toList();
    }

    private Grid accuracy() {
        return grid(
                "Accuracy",
                "Variance forecasts against " + (realized ? "realized variance" : "squared returns")
                        + ". Efficient ones have intercept 0 and slope 1 (standard errors in brackets),"
                        + " which a weighted regression tests.",
                List.of("MSE", "MAE", "prop. loss", "restricted R2", "intercept", "slope", "efficient p"),
                score -> Optional.of(score.accuracy())
                        .map(a -> List.of(
                                figure(a.meanSquaredError()),
                                figure(a.meanAbsoluteError()),
                                Table.fixed(a.proportionalLoss(), 3),
                                Table.fixed(a.restrictedRSquared(), 3),
                                figure(a.intercept().value()) + " ("
                                        + figure(a.intercept().standardError()) + ")",
                                Words.withError(a.slope()),
                                pValue(a.efficiency()))));
    }

    private Grid comparison() {
        String best = ranking.getFirst().model();
        return grid(
                "Against " + best,
                "Statistics with their p-values. Diebold-Mariano (DM) is positive, and Vuong negative, where " + best
                        + " is better.",
                List.of("DM on QLIKE", "DM on MSE", "Vuong on log score", "confidence set p"),
                score -> Optional.ofNullable(score.against().get(best))
                        .map(c -> List.of(
                                statistic(c.qlike()),
                                statistic(c.squaredError()),
                                statistic(c.logDensity()),
                                pValue(score.confidenceSet()))));
    }

    private Grid coverage() {
        return grid(
                "Value at risk",
                "p-values. The shortfall ratio is the loss in the breaches over its forecast." + overlap(),
                List.of("breaches", "expected", "Kupiec", "independence", "conditional", "shortfall ratio"),
                score -> score.coverage()
                        .map(c -> List.of(
                                c.breaches() + " of " + c.tested(),
                                Table.fixed((1 - level) * c.tested(), 1),
                                pValue(c.kupiec()),
                                pValue(c.independence()),
                                pValue(c.conditional()),
                                Table.fixed(c.shortfallRatio(), 2))));
    }

    private Grid density() {
        return grid(
                "Distribution",
                "The mean log density, which is better when higher, then p-values." + overlap(),
                List.of("log score", "Berkowitz", "lower 5% tail", "Cramer-von Mises", "Jarque-Bera"),
                score -> score.density()
                        .map(d -> List.of(
                                Table.fixed(d.logScore(), 4),
                                pValue(d.berkowitz()),
                                pValue(d.berkowitzTail()),
                                pValue(d.cramerVonMises()),
                                pValue(score.residuals().jarqueBera()))));
    }

    private Grid residuals() {
        return grid(
                "Standardized residuals",
                "p-values. A small one means that a pattern is left." + overlap(),
                List.of("robust Ljung-Box", "Ljung-Box on squares", "Tsay"),
                score -> Optional.of(score.residuals())
                        .map(r -> List.of(pValue(r.robustLjungBox()), pValue(r.squaresLjungBox()), pValue(r.tsay()))));
    }

    private String overlap() {
        return horizon == 1 ? "" : " One forecast in " + horizon + " is tested, so that none overlap.";
    }

    private static String statistic(TestResult test) {
        return Double.isNaN(test.statistic()) ? "-" : Table.fixed(test.statistic(), 2) + " (" + pValue(test) + ")";
    }

    private Grid grid(
            String title, String explanation, List<String> header, Function<Score, Optional<List<String>>> cells) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Grid.row("model", header));
        ranking.forEach(score -> cells.apply(score).ifPresent(row -> rows.add(Grid.row(score.model(), row))));
        return new Grid(title, explanation, rows);
    }
}
