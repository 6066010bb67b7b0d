package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.CellKind;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.table.Column;
import io.regimevol.read.internal.table.StampFormat;
import io.regimevol.read.internal.table.TableLayout;
import io.regimevol.read.internal.text.Row;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells data from comments, repeated headers and the footer. Other text is a footer, unless more data follow it. */
final class RowClassifier {
    private final TableLayout layout;
    private final List<Column> chosen;
    private final @Nullable StampColumn stampColumn;
    private @Nullable Row footer;
    private long previousLine;
    int footerRows;
    int commentRows;

    RowClassifier(TableLayout layout, List<Column> chosen, @Nullable StampColumn stampColumn) {
        this.layout = layout;
        this.chosen = chosen;
        this.stampColumn = stampColumn;
    }

    /** Takes the rows in order. The stamp of a row of data is left in the stamp column, ready to be added. */
    boolean isData(Row row) {
        boolean data = classify(row);
        previousLine = row.line();
        return data;
    }

    /** Refuses text that was taken for a footer, now that it turns out to be a broken row of data. */
    void requireNoFooter() {
        if (footer != null) {
            throw unreadable(footer);
        }
    }

    /** Lets data follow the footer so far, which ended the table above. */
    void startTable() {
        footer = null;
    }

    /** A footer with a number in it may be a broken last row. */
    void warnOfFooter(List<String> warnings) {
        if (footer != null && footer.has(CellKind.NUMBER)) {
            warnings.add("line " + footer.line() + " is taken as a footer: " + footer.quoted());
        }
    }

    private boolean classify(Row row) {
        if (row.isComment()) {
            commentRows++;
            return false;
        }
        if (stampColumn != null ? stampColumn.read(row) : startsWithNumbers(row)) {
            return true;
        }
        if (layout.repeatsHeader(row)) {
            footer = null;
            return false;
        }
        boolean hasNumber = chosen.stream().anyMatch(c -> CellKind.of(row.cell(c.index())) == CellKind.NUMBER);
        if (!layout.isSummary(row) && footer == null) {
            StampFormat format = layout.stamps();
            if (format == null && !isProse(row)) {
                return true;
            }
            if (format != null && hasNumber && Cells.hasDigit(format.text(row))) {
                throw unreadable(row);
            }
            if (format != null && Arrays.stream(row.cells()).allMatch(Cells::isMissing)) {
                return false;
            }
        }
        footer = footer == null ? row : footer;
        footerRows++;
        return false;
    }

    private boolean startsWithNumbers(Row row) {
        CellKind kind = CellKind.of(row.cell(chosen.getFirst().index()));
        return kind == CellKind.NUMBER && (row.cells().length == 1 || !layout.isSummary(row));
    }

    /** Without dates, only its wording or a gap above it tells a footer from a bad cell. */
    private boolean isProse(Row row) {
        String first = row.cell(0);
        return CellKind.of(first) == CellKind.TEXT
                && !row.has(CellKind.NUMBER)
                && (row.line() > previousLine + 1
                        || first.contains(":")
                        || first.startsWith("```")
                        || (first.contains(" ") && !first.matches(".*\\d[.,]\\d.*")));
    }

    private BadInputException unreadable(Row row) {
        StampFormat format = layout.stamps();
        if (format != null) {
            return format.refusal(row, "is not a date");
        }
        Column column = chosen.getFirst();
        return new BadInputException(column.place(row.line()) + ": " + row.quoted() + " is not a row of numbers");
    }
}
