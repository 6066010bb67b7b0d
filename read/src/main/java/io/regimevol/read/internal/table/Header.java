package io.regimevol.read.internal.table;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.CellKind;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.table.Column.Content;
import io.regimevol.read.internal.text.Row;
import io.regimevol.read.internal.text.Separator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Names the columns from the rows above the data, which may be titles, notes, units or several header rows. */
final class Header {
    private static final int ROWS_CONSIDERED = 30;
    private static final int LONGEST_NAME = 40;

    private final FirstRows sample;
    private final Separator separator;
    private final int dataWidth;
    private final Content[] contents;
    private final List<String[]> rows = new ArrayList<>();
    private final String[] names;

    /** With {@code titled}, the first row is known to be the header. */
    Header(FirstRows sample, Separator separator, boolean titled) {
        this.sample = sample;
        this.separator = separator;
        dataWidth = sample.usualWidth();
        contents = new Content[dataWidth];
        for (int c = 0; c < dataWidth; c++) {
            contents[c] = sample.content(c);
        }
        List<Row> above = sample.above();
        String[] best = new String[0];
        int bestScore = Integer.MIN_VALUE;
        for (Row row : above.subList(Math.max(0, above.size() - ROWS_CONSIDERED), above.size())) {
            String[] titles = aligned(row);
            if (titles == null) {
                continue;
            }
            rows.add(titles);
            int score = score(titles) - (Cells.isComment(row.cells()) ? 2 : 0);
            if (titled || (covers(titles) && score >= bestScore)) {
                best = titles;
                bestScore = score;
            }
        }
        names = best;
        if (names.length == 0 && !above.isEmpty()) {
            refuseSplitNumbers(above.getLast());
        }
    }

    boolean exists() {
        return names.length > 0;
    }

    List<Column> columns() {
        int width = Math.max(dataWidth, Cells.filledWidth(names));
        Map<String, Integer> uses = new HashMap<>();
        for (String name : names) {
            uses.put(name, uses.getOrDefault(name, 0) + 1);
        }
        Set<String> given = new HashSet<>();
        List<Column> columns = new ArrayList<>();
        for (int c = 0; c < width; c++) {
            String title = Cells.at(names, c).replace('\n', ' ');
            boolean repeated = !title.isEmpty() && uses.getOrDefault(title, 0) > 1;
            List<String> titles = exists() ? titles(c, repeated) : List.of();
            String name = title.isEmpty() ? "column " + (c + 1) : title;
            if (repeated) {
                name = String.join(" ", titles.stream().distinct().limit(3).toList());
            }
            if (!given.add(name)) {
                name += " (column " + (c + 1) + ")";
            }
            // A data frame with several header rows names its index in a row of its own.
            boolean index = c == 0
                    && dataWidth > 1
                    && !titles.isEmpty()
                    && Set.of("date", "datetime").contains(titles.getLast().toLowerCase(Locale.ROOT));
            columns.add(new Column(
                    c,
                    name,
                    titles,
                    index ? ColumnRole.DATE : ColumnRole.of(title),
                    c < dataWidth ? contents[c] : sample.content(c)));
        }
        return columns;
    }

    /** Over names that repeat, a group's title stands only in its first cell. */
    private List<String> titles(int column, boolean grouped) {
        List<String> titles = new ArrayList<>();
        for (String[] row : rows) {
            int at = column;
            while (grouped && at > 1 && Cells.at(row, at).isEmpty()) {
                at--;
            }
            if (!Cells.at(row, at).isEmpty()) {
                titles.add(row[at]);
            }
        }
        return titles;
    }

    /** A row's cells over the columns that they name, or null if they cannot be matched up. */
    private String @Nullable [] aligned(Row row) {
        String[] cells = row.cells().clone();
        if (Cells.isComment(cells) && (cells[0].length() > 1 || separator.equals(Separator.SPACES))) {
            cells[0] = cells[0].substring(1).strip();
            boolean bareMark = cells[0].isEmpty() && cells.length > dataWidth;
            cells = bareMark ? Arrays.copyOfRange(cells, 1, cells.length) : cells;
        }
        if (cells.length == dataWidth - 1 && hasRowNames(cells)) {
            String[] shifted = new String[dataWidth];
            shifted[0] = "";
            System.arraycopy(cells, 0, shifted, 1, cells.length);
            return shifted;
        }
        return separator.equals(Separator.SPACES) && cells.length != dataWidth ? null : cells;
    }

    /** R leaves out the title over its row names. */
    private boolean hasRowNames(String[] cells) {
        if (cells.length == 0 || contents[dataWidth - 1] == Content.EMPTY) {
            return false;
        }
        boolean untitled = ColumnRole.of(cells[0]) != ColumnRole.DATE && !cells[0].isEmpty();
        if (contents[0] != Content.NUMBERS) {
            return untitled && (contents[0] == Content.DATES || (contents[0] == Content.TIMES && hasFractions()));
        }
        ColumnTrend first = sample.trend(0);
        return TableLayout.counts(sample.numbers(0))
                || (untitled && first.least() >= 1000 && first.isMonotonic() && first.count() > 2 && hasFractions());
    }

    /** If no column has fractions, a row's extra cell may be the second half of a number with a decimal comma. */
    private boolean hasFractions() {
        return !separator.equals(Separator.COMMA)
                || IntStream.range(1, dataWidth).anyMatch(c -> !sample.isWhole(c));
    }

    private boolean covers(String[] titles) {
        int numeric = 0;
        int titled = 0;
        int last = 0;
        for (int c = 0; c < dataWidth; c++) {
            if (contents[c] == Content.NUMBERS) {
                numeric++;
                titled += Cells.at(titles, c).isEmpty() ? 0 : 1;
                last = c;
            }
        }
        if (numeric == 0) {
            return titles.length >= dataWidth;
        }
        return titles.length > last
                && 2 * titled >= numeric
                && (dataWidth == 1 || Cells.filledWidth(titles) > 1 || numeric == 1);
    }

    private int score(String[] titles) {
        int score = 0;
        for (int c = 0; c < Math.min(titles.length, dataWidth); c++) {
            String title = titles[c];
            ColumnRole role = ColumnRole.of(title);
            if (contents[c] != Content.NUMBERS) {
                score += role == ColumnRole.DATE ? 4 : title.isEmpty() ? 1 : 0;
            } else if (c == 0 && dataWidth > 1 && title.isEmpty()) {
                score += 2;
            } else if (!ColumnRole.key(title).isEmpty()) {
                score += role == ColumnRole.UNKNOWN ? 2 : 6;
                score -= title.length() > LONGEST_NAME || CellKind.of(title) != CellKind.TEXT ? 2 : 0;
                score -= dataWidth == 1 && ColumnRole.words(title).size() > 2 ? 4 : 0;
            }
        }
        return score;
    }

    /** A header with too few cells means that the separator also stands inside the numbers. */
    private void refuseSplitNumbers(Row last) {
        int titles = last.cells().length;
        if (titles > 1
                && titles < dataWidth
                && !separator.equals(Separator.SPACES)
                && !Cells.isComment(last.cells())
                && Arrays.stream(last.cells()).anyMatch(title -> ColumnRole.of(title) != ColumnRole.UNKNOWN)) {
            throw new BadInputException(
                    "the header on line " + last.line() + " has " + titles + " cells but the rows have " + dataWidth
                            + "; a number with a comma in it needs quotes, or another separator");
        }
    }
}
