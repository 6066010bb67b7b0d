package io.regimevol.cli.book;

import io.regimevol.cli.output.Csv;
import io.regimevol.cli.output.Table;
import io.regimevol.internal.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A run's rows as CSV, JSON or a table. */
record BookSummary(List<SummaryRow> rows) {
    List<SummaryRow> failures() {
        return rows.stream().filter(row -> row.failure() != null).toList();
    }

    long reused() {
        return rows.stream().filter(SummaryRow::reused).count();
    }

    long warmStarted() {
        return rows.stream().filter(SummaryRow::warmStarted).count();
    }

    int fitted() {
        return rows.size() - failures().size();
    }

    void write(Path path) throws IOException {
        String[] header = cells(rows.getFirst()).keySet().toArray(String[]::new);
        Csv.write(
                path,
                header,
                csv -> rows.forEach(row -> csv.row(cells(row).values().toArray())));
    }

    void printJson(PrintWriter out) {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("fitted", fitted());
        result.put("reused", reused());
        result.put("warmStarted", warmStarted());
        result.put("failed", rows.size() - fitted());
        result.put("fits", rows.stream().map(BookSummary::cells).toList());
        Json.print(out, result);
    }

    void printTable(PrintWriter out) {
        Table table = new Table("instrument", "model", "status", "observations", "log-likelihood", "BIC", "warnings");
        for (SummaryRow row : rows) {
            table.row(
                    row.instrument(),
                    row.model(),
                    row.reused() ? "reused" : row.status(),
                    row.detail("observations"),
                    row.detail("logLikelihood") instanceof Double value ? Table.fixed(value, 3) : null,
                    row.detail("bic") instanceof Double value ? Table.fixed(value, 3) : null,
                    row.detail("warnings") instanceof String text && !text.isEmpty() ? "yes" : null);
        }
        table.print(out);
        out.append(fitted() < rows.size() ? "\n" : "");
        failures().forEach(row -> Table.line(out, row.instrument() + ", " + row.model() + ": " + row.failure()));
    }

    private static Map<String, @Nullable Object> cells(SummaryRow row) {
        Map<String, @Nullable Object> cells = new LinkedHashMap<>();
        cells.put("instrument", row.instrument());
        cells.put("model", row.model());
        cells.put("status", row.status());
        cells.put("failure", row.failure());
        SummaryRow.DETAILS.forEach(name -> cells.put(name, row.detail(name)));
        return cells;
    }
}
