package io.regimevol.read.internal.table;

import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.text.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One column of a table.
 *
 * @param index counted from 0
 * @param name distinct within the table
 * @param titles what each header row says about it
 * @param content what the first rows hold
 */
public record Column(int index, String name, List<String> titles, ColumnRole role, Content content) {
    /** What the sampled cells of a column mostly are. */
    public enum Content {
        EMPTY,
        NUMBERS,
        DATES,
        TIMES,
        TEXT
    }

    /** Where a cell of this column is, for a message. */
    public String place(long line) {
        return "line " + line + ", column " + (index + 1) + (titles.isEmpty() ? "" : " (" + name + ")");
    }

    /** Written out, since the generated method takes a cold JVM tens of milliseconds to link. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Column column && index == column.index && name.equals(column.name);
    }

    @Override
    public int hashCode() {
        return index;
    }

    /** A row's cell in this column, with its place, for a message. */
    public String describe(Row row) {
        return place(row.line()) + ": " + Cells.quote(row.cell(index));
    }
}
