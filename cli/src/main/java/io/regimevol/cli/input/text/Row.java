package io.regimevol.cli.input.text;

import io.regimevol.cli.input.cell.Cells;

/** The trimmed cells of a line that is not blank. */
public final class Row {
    private final long line;
    private final String[] cells;

    public Row(long line, String[] cells) {
        this.line = line;
        this.cells = cells;
    }

    /** Counted from 1. */
    public long line() {
        return line;
    }

    public String[] cells() {
        return cells;
    }

    public int width() {
        return cells.length;
    }

    public boolean isComment() {
        return Cells.isComment(cells);
    }

    /** Empty beyond the row's end. */
    public String cell(int column) {
        return Cells.at(cells, column);
    }
}
