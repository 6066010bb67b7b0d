package io.regimevol.read.internal.text;

import io.regimevol.read.internal.cell.CellKind;
import io.regimevol.read.internal.cell.Cells;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The trimmed cells of a line that is not blank. For one thread. */
public final class Row {
    private final long line;
    private final String[] cells;
    /** Makes the cells that are still null, so that a column that nobody reads costs nothing. */
    private @Nullable IntFunction<String> maker;

    public Row(long line, String[] cells) {
        this.line = line;
        this.cells = cells;
    }

    /** A row whose cells are made when they are first asked for. */
    public Row(long line, int width, IntFunction<String> maker) {
        this(line, new String[width]);
        this.maker = maker;
    }

    /** Counted from 1. */
    public long line() {
        return line;
    }

    public String[] cells() {
        for (int column = 0; maker != null && column < cells.length; column++) {
            cell(column);
        }
        maker = null;
        return cells;
    }

    public int width() {
        return cells.length;
    }

    public boolean isComment() {
        return cell(0).startsWith("#") && Cells.isComment(cells());
    }

    /** Empty beyond the row's end. */
    public String cell(int column) {
        if (column < 0 || column >= cells.length) {
            return "";
        }
        if (maker != null && cells[column] == null) {
            cells[column] = maker.apply(column);
        }
        return cells[column];
    }

    /** Whether any cell is of a kind. */
    public boolean has(CellKind kind) {
        for (String cell : cells()) {
            if (CellKind.of(cell) == kind) {
                return true;
            }
        }
        return false;
    }

    /** The whole row, for a message. */
    public String quoted() {
        return Cells.quote(String.join(",", cells()));
    }
}
