package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.CellKind;
import io.regimevol.read.internal.table.TableLayout;
import io.regimevol.read.internal.text.Row;
import io.regimevol.read.internal.text.TableSplitter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides what to do with a table that stands below the one being read. */
final class StackedTables {
    private StackedTables() {}

    /**
     * Whether the next table has the same header, as in files joined end to end. If not, a summary is left out with a
     * warning, and other data are refused.
     *
     * @param opening the first row of data in the next table
     */
    static boolean continues(
            TableSplitter tables,
            Row opening,
            TableLayout layout,
            @Nullable StampColumn stampColumn,
            List<String> warnings) {
        List<Row> heading = tables.heading();
        boolean stamped = stampColumn != null && stampColumn.read(opening);
        boolean continues = stampColumn == null
                ? heading.stream().allMatch(row -> row.isComment() || layout.repeatsHeader(row))
                : stamped && layout.repeatsHeader(heading.getLast());
        if (continues) {
            return true;
        }
        Row title = heading.getFirst();
        String start = "line " + title.line() + " (" + title.quoted() + ") starts another table";
        boolean undated = stampColumn != null && !stamped && !opening.has(CellKind.DATE);
        boolean valued = opening.has(CellKind.NUMBER);
        if (stamped || (valued && !undated && !layout.isSummary(opening))) {
            throw new BadInputException(
                    start + "; choose with --table " + tables.number() + " or --table " + (tables.number() + 1));
        }
        warnings.add(
                start + ", and the file is left out from there on; --table " + (tables.number() + 1) + " reads it");
        return false;
    }
}
