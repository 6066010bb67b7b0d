package io.regimevol.read.internal.text;

import io.regimevol.read.internal.cell.CellKind;
import io.regimevol.read.internal.cell.Cells;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits rows into the tables that stand one below another. A table ends where a header, or a title below an empty
 * line, is followed by more rows of figures. {@link #next} returns null at the end of each.
 */
public final class TableSplitter implements Rows {
    /** Notes above a table hold a number here and there, but not in this many rows running. */
    private static final int SHORTEST_TABLE = 3;

    private final Rows rows;
    /** Text that may turn out to be a footer, or the next table's heading. */
    private final List<Row> held = new ArrayList<>();

    private final Deque<Row> ready = new ArrayDeque<>();
    private @Nullable Row opening;
    private boolean headed;
    private int figureRows;
    private long previousLine;
    private int number = 1;

    public TableSplitter(Rows rows) {
        this.rows = rows;
    }

    @Override
    public Separator separator() {
        return rows.separator();
    }

    @Override
    public @Nullable Row next() throws IOException {
        while (ready.isEmpty() && opening == null) {
            Row row = rows.next();
            if (row == null) {
                release();
                break;
            }
            boolean belowGap = row.line() > previousLine + 1;
            previousLine = row.line();
            if (hasFigures(row)) {
                figureRows++;
                if (held.isEmpty()) {
                    return row;
                }
                if (headed) {
                    opening = row;
                } else {
                    held.add(row);
                    release();
                }
            } else if (figureRows < SHORTEST_TABLE) {
                figureRows = isText(row) ? 0 : figureRows;
                return row;
            } else if (held.isEmpty() && !isText(row)) {
                return row;
            } else {
                hold(row, belowGap);
            }
        }
        return ready.poll();
    }

    private void hold(Row row, boolean belowGap) {
        held.add(row);
        headed |= isText(row) && (belowGap || isHeader(row));
        if (held.size() >= ReadLimits.SAMPLE_ROWS) {
            release();
        }
    }

    private void release() {
        ready.addAll(held);
        held.clear();
        headed = false;
    }

    /** The current table's number, from 1. */
    public int number() {
        return number;
    }

    /** At the end of a table, the first row of figures of the next one; null if there is none. */
    public @Nullable Row opening() {
        return opening;
    }

    /** At the end of a table, the rows above the next one's figures. */
    public List<Row> heading() {
        return List.copyOf(held);
    }

    /** Passes over the rest of this table and goes on to the next, heading and all; false if there is none. */
    public boolean advance() throws IOException {
        Row rest = next();
        while (rest != null) {
            rest = next();
        }
        if (opening == null) {
            return false;
        }
        held.add(opening);
        release();
        opening = null;
        number++;
        return true;
    }

    /** Whether a row has several cells and ends in a title. */
    public static boolean isHeader(Row row) {
        int width = Cells.filledWidth(row.cells());
        return width > 1 && CellKind.of(row.cell(width - 1)) == CellKind.TEXT;
    }

    private static boolean isText(Row row) {
        return !row.isComment() && !row.has(CellKind.NUMBER) && !row.has(CellKind.DATE) && row.has(CellKind.TEXT);
    }

    /** A label and one number, as in "Decimals,4", is a note. */
    private static boolean hasFigures(Row row) {
        String first = row.cell(0);
        if (!first.isEmpty() && Cells.isDigit(first.charAt(0)) && Cells.isDigit(first.charAt(first.length() - 1))) {
            return true;
        }
        if (row.isComment()) {
            return false;
        }
        int figures = 0;
        for (int column = 0; column < row.width() && figures < 2; column++) {
            CellKind kind = CellKind.of(row.cell(column));
            if (kind == CellKind.NUMBER || kind == CellKind.DATE || kind == CellKind.TIME) {
                figures += column == 0 && (kind == CellKind.NUMBER || row.width() > 1) ? 2 : 1;
            }
        }
        return figures >= 2;
    }
}
