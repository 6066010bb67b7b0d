package io.regimevol.cli.report;

import io.regimevol.cli.output.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** A backtest for people to read: the answer first, then the evidence. */
public final class BacktestReport {
    private static final int LINE_LENGTH = 100;

    private BacktestReport() {}

    /** Writes the page; {@code source} is the data file as the user named it. */
    public static void write(Path file, ScoredBacktest findings, String source) throws IOException {
        HtmlPage page = new HtmlPage(
                "Backtest of " + findings.subject(), ScoreWording.fileName(source) + ". " + findings.design());
        List<ScoreTables> horizons = ScoreTables.of(findings);
        for (ScoreTables scores : horizons) {
            page.section(ScoreWording.ahead(scores.horizon()));
            page.answer(ScoreWording.summary(scores.ranking()));
            scores.answers().forEach(page::table);
        }
        page.warnings(findings.notes());
        new ChartSections(findings).addTo(page);
        for (ScoreTables scores : horizons) {
            page.section("The tests, " + ScoreWording.ahead(scores.horizon()));
            scores.details().forEach(page::titledTable);
        }
        page.write(file);
    }

    public static void printText(PrintWriter out, ScoredBacktest findings) {
        paragraph(out, "Backtest of " + findings.subject() + ". " + findings.design());
        List<ScoreTables> horizons = ScoreTables.of(findings);
        for (ScoreTables scores : horizons) {
            out.append('\n');
            paragraph(out, ScoreWording.ahead(scores.horizon()) + ": " + ScoreWording.summary(scores.ranking()));
            scores.answers().forEach(grid -> print(out, grid, scores.horizon()));
        }
        for (ScoreTables scores : horizons) {
            scores.details().forEach(grid -> print(out, grid, scores.horizon()));
        }
    }

    private static void print(PrintWriter out, TextTable grid, int horizon) {
        out.append('\n');
        paragraph(out, grid.title() + ", " + ScoreWording.ahead(horizon) + ". " + grid.explanation());
        Table.of(grid.rows()).print(out);
    }

    private static void paragraph(PrintWriter out, String text) {
        Table.line(out, text.replaceAll("(.{1," + LINE_LENGTH + "})( +|$)", "$1\n"));
    }
}
