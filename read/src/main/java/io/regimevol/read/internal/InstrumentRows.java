package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.table.Column;
import io.regimevol.read.internal.table.Column.Content;
import io.regimevol.read.internal.table.TableLayout;
import io.regimevol.read.internal.text.Row;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Picks the rows of the instrument that {@code --symbol} names, or makes sure that there is only one. */
final class InstrumentRows {
    private static final int NAMES_SHOWN = 10;

    private final @Nullable String symbol;
    private final Set<String> others = new LinkedHashSet<>();
    private List<Column> columns;
    private String first = "";

    InstrumentRows(TableLayout layout, ReadSettings options) {
        symbol = options.symbol;
        String flag = options.symbolColumn;
        boolean guess = flag != null || layout.hasHeader() || layout.stamps() != null;
        columns = guess ? layout.instruments(flag) : List.of();
        if (symbol != null && columns.isEmpty() && flag == null) {
            columns = layout.labels().stream()
                    .filter(column -> column.content() == Content.TEXT)
                    .toList();
        }
        if (symbol != null && columns.isEmpty()) {
            throw new BadInputException("--symbol needs a column of instruments; name it with --symbol-column");
        }
    }

    boolean isWanted(Row row) {
        if (columns.isEmpty()) {
            return true;
        }
        if (symbol == null) {
            requireOne(row, columns.getFirst());
            return true;
        }
        for (Column column : columns) {
            String name = row.cell(column.index());
            if (name.equalsIgnoreCase(symbol)) {
                // From here on, the same letters in another column are a coincidence.
                columns = columns.size() > 1 ? List.of(column) : columns;
                return true;
            }
            if (others.size() < NAMES_SHOWN && !name.isEmpty()) {
                others.add(name);
            }
        }
        return false;
    }

    private void requireOne(Row row, Column column) {
        String name = row.cell(column.index());
        if (first.isEmpty()) {
            first = name;
        } else if (!name.isEmpty() && !name.equalsIgnoreCase(first)) {
            throw new BadInputException(column.place(row.line()) + ": the file holds both " + Cells.quote(first)
                    + " and " + Cells.quote(name) + "; choose one as in --symbol " + Cells.argument(first));
        }
    }

    /** The refusal for a table in which no row was wanted. */
    BadInputException noRows() {
        if (symbol == null) {
            return new BadInputException("there are no rows");
        }
        return new BadInputException("there are no rows for --symbol " + symbol + " in "
                + Cells.list(columns.stream().map(Column::name).toList()) + ", which has names such as "
                + Cells.list(others.stream().map(Cells::quote).toList()) + "; --symbol-column names another column");
    }
}
