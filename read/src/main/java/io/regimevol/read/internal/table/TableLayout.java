package io.regimevol.read.internal.table;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.CellKind;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.cell.NumberCell;
import io.regimevol.read.internal.table.Column.Content;
import io.regimevol.read.internal.text.Row;
import io.regimevol.read.internal.text.Separator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The shape of a table, worked out from its first rows. */
public final class TableLayout {
    private static final Set<String> SUMMARIES = Set.of(
            "total totals sum summe gesamt average avg mean median min max minimum maximum highest lowest count std stdev"
                    .split(" ", -1));
    /** Words for a second time of the same bar or contract. */
    private static final Set<String> SECOND_TIMES = Set.of("open", "high", "low", "close", "end", "expiry");

    private final FirstRows sample;
    private final Separator separator;
    private final boolean titled;
    private final List<Column> columns;
    private final @Nullable StampFormat stamps;
    private final List<Column> values;
    private final int lastValue;
    private final Set<String> rowsAbove = new HashSet<>();
    private final int usualWidth;

    /**
     * Works out a layout.
     *
     * @param knownHeader whether the first row is certainly the header
     * @param dateColumn the flag as it was typed
     */
    public TableLayout(List<Row> firstRows, Separator separator, boolean knownHeader, @Nullable String dateColumn) {
        this.separator = separator;
        sample = new FirstRows(firstRows, knownHeader);
        usualWidth = sample.usualWidth();
        Header header = new Header(sample, separator, knownHeader);
        titled = header.exists();
        columns = header.columns();
        for (Row row : sample.above()) {
            rowsAbove.add(key(row));
        }
        StampSearch search = new StampSearch(columns, sample);
        if (dateColumn == null) {
            stamps = search.find();
        } else {
            stamps = dateColumn.equalsIgnoreCase("none") ? null : search.in(named("--date-column", dateColumn));
        }
        List<Column> numeric = new ArrayList<>();
        List<Column> measured = new ArrayList<>();
        boolean filled = false;
        for (Column column : columns) {
            if (mayHoldValues(column)) {
                numeric.add(column);
                if (!isIndex(column)) {
                    measured.add(column);
                    filled |= column.content() != Content.EMPTY;
                }
            }
        }
        values = List.copyOf(filled ? measured : numeric);
        lastValue = values.isEmpty() ? -1 : values.getLast().index();
    }

    /** The one column that a flag names. */
    public Column named(String flag, String word) {
        List<Column> found = matching(word);
        if (found.size() != 1) {
            throw new BadInputException(
                    flag + " " + Cells.quote(word) + " is not one of: " + names(columns) + encodingHint(word));
        }
        return found.getFirst();
    }

    /** Advice on {@code --encoding}, or null if the titles seem whole. */
    public @Nullable String encodingAdvice() {
        return GarbledTitles.advice(columns, "");
    }

    /** The end of a refusal that the titles' encoding may have caused, or nothing. */
    String encodingHint(String sought) {
        String advice = GarbledTitles.advice(columns, sought);
        return advice == null ? "" : "; " + advice;
    }

    /** The rows above the data. */
    public List<Row> above() {
        return sample.above();
    }

    public List<Column> columns() {
        return columns;
    }

    /** The columns that hold numbers, or nothing so far, and are neither stamps nor an index. */
    public List<Column> values() {
        return values;
    }

    public boolean hasHeader() {
        return titled;
    }

    public @Nullable StampFormat stamps() {
        return stamps;
    }

    public Separator separator() {
        return separator;
    }

    /** The sampled rows from the start of the data on. */
    public List<Row> body() {
        return sample.body();
    }

    /** The columns that say which instrument a row is about: the one that the flag names, or else those so titled. */
    public List<Column> instruments(@Nullable String symbolColumn) {
        if (symbolColumn != null) {
            return symbolColumn.equalsIgnoreCase("none") ? List.of() : List.of(named("--symbol-column", symbolColumn));
        }
        List<Column> found = new ArrayList<>();
        for (Column column : columns) {
            if (titled ? column.role() == ColumnRole.INSTRUMENT : found.isEmpty() && isName(column)) {
                found.add(column);
            }
        }
        return found;
    }

    /** The columns that could name instruments whatever their titles: text first, and then whole numbers that recur. */
    public List<Column> labels() {
        List<Column> texts = new ArrayList<>();
        List<Column> codes = new ArrayList<>();
        for (Column column : columns) {
            ColumnRole role = column.role();
            if ((stamps != null && stamps.uses(column)) || role.isPrice() || role == ColumnRole.RETURN) {
                continue;
            }
            if (column.content() == Content.TEXT) {
                texts.add(column);
            } else if (column.content() == Content.NUMBERS
                    && (role == ColumnRole.UNKNOWN || role == ColumnRole.INDEX || role == ColumnRole.INSTRUMENT)
                    && sample.isWhole(column.index())
                    && !sample.trend(column.index()).countsInOnes()) {
                codes.add(column);
            }
        }
        texts.addAll(codes);
        return texts;
    }

    private boolean isName(Column column) {
        return column.content() == Content.TEXT
                && columns.stream().anyMatch(later -> later.index() > column.index() && values.contains(later));
    }

    /** In a table without stamps, a column that is not being read and may nonetheless say when each row was. */
    public @Nullable UnreadDates unreadDates(List<Column> chosen) {
        if (stamps != null || columns.size() == chosen.size()) {
            return null;
        }
        return UnreadDates.among(
                columns.stream()
                        .filter(column ->
                                !chosen.contains(column) && !column.role().isPrice())
                        .toList(),
                sample);
    }

    /** Where series stand side by side, each with its own dates: a column's dates, unless they are the table's. */
    public @Nullable Column ownDates(Column value) {
        if (stamps == null) {
            return null;
        }
        Column main = stamps.column();
        for (int i = value.index() - 1; i > main.index() + 1; i--) {
            Column column = columns.get(i);
            if (column.content() == main.content()
                    && column.role() == main.role()
                    && !values.contains(column)
                    && !stamps.uses(column)
                    && Collections.disjoint(ColumnRole.words(column.name()), SECOND_TIMES)
                    && hasValueBetween(main, column)) {
                return column;
            }
        }
        return null;
    }

    private boolean hasValueBetween(Column left, Column right) {
        return values.stream().anyMatch(value -> value.index() > left.index() && value.index() < right.index());
    }

    /** The decimal marks that the sampled numbers of all columns show. */
    public Set<NumberCell.Mark> marks() {
        Set<NumberCell.Mark> marks = EnumSet.noneOf(NumberCell.Mark.class);
        NumberCell number = new NumberCell();
        for (Row row : sample.data()) {
            for (Column column : values) {
                if (number.parse(row.cell(column.index()))) {
                    marks.add(number.mark());
                }
            }
        }
        return marks;
    }

    /** Whether a row says again what stood above the data, as in files joined end to end. */
    public boolean repeatsHeader(Row row) {
        return rowsAbove.contains(key(row));
    }

    /** Whether a row is labelled as a total or the like. */
    public boolean isSummary(Row row) {
        for (String cell : row.cells()) {
            if (!cell.isEmpty() && Character.isLetter(cell.charAt(0))) {
                String text = cell.toLowerCase(Locale.ROOT);
                int start = text.startsWith("grand ") ? "grand ".length() : 0;
                int end = start;
                while (end < text.length()
                        && (Character.isLetterOrDigit(text.charAt(end)) || text.charAt(end) == '_')) {
                    end++;
                }
                if (SUMMARIES.contains(text.substring(start, end))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether a row is made of titles, some of them of prices. */
    public static boolean isPriceHeader(Row row) {
        return row.cells().length > 1
                && Arrays.stream(row.cells()).allMatch(cell -> cell.isEmpty() || CellKind.of(cell) == CellKind.TEXT)
                && Arrays.stream(row.cells())
                        .anyMatch(cell -> ColumnRole.of(cell).isPrice());
    }

    /** Refuses a row whose cells have certainly slipped out of their columns; true if it is short, so they may have. */
    public boolean checkWidth(Row row) {
        int width = row.width();
        if (width == usualWidth && width == columns.size()) {
            return false;
        }
        int filled = Cells.filledWidth(row.cells());
        boolean slipped = separator.equals(Separator.SPACES) && filled < usualWidth && filled > 1;
        boolean pushed = width > usualWidth
                && filled >= usualWidth
                && separator.equals(Separator.COMMA)
                && width > columns.size()
                && hasSplitNumber(row);
        if (filled > columns.size() || slipped || pushed) {
            throw new BadInputException("line " + row.line() + " has " + width + " cells where the table has "
                    + columns.size() + (slipped ? "" : "; a number with a comma in it needs quotes"));
        }
        return width <= lastValue && width < usualWidth;
    }

    /** Catches a split that only pushes an empty last cell over the edge. */
    private boolean hasSplitNumber(Row row) {
        return columns.getLast().content() == Content.EMPTY
                && CellKind.of(row.cell(columns.size() - 1)) == CellKind.NUMBER;
    }

    /** The columns that a user's word names: by name, then loosely or by any header row, then by number. */
    List<Column> matching(String word) {
        for (Column column : columns) {
            if (column.name().equals(word.strip())) {
                return List.of(column);
            }
        }
        String key = ColumnRole.key(word);
        List<Predicate<Column>> tests = List.of(
                column -> !key.isEmpty() && ColumnRole.key(column.name()).equals(key),
                column -> !key.isEmpty()
                        && column.titles().stream()
                                .anyMatch(title -> ColumnRole.key(title).equals(key)),
                column -> Integer.toString(column.index() + 1).equals(word.strip()));
        return tests.stream()
                .map(test -> columns.stream().filter(test).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** How to name a column after a flag: by its title if a shell would pass that on whole, or else by number. */
    public String flagValue(Column column) {
        return titled
                        && column.name().matches("[A-Za-z][\\w.]*")
                        && !column.name().equalsIgnoreCase("none")
                ? column.name()
                : Integer.toString(column.index() + 1);
    }

    ColumnTrend trend(Column column) {
        return sample.trend(column.index());
    }

    double[] numbers(Column column) {
        return sample.numbers(column.index());
    }

    static String names(List<Column> columns) {
        return Cells.list(columns.stream().map(Column::name).toList());
    }

    /** Whether values go up in ones, as row numbers do. */
    static boolean counts(double[] values) {
        for (int i = 1; i < values.length; i++) {
            if (values[i] != values[i - 1] + 1 && !Double.isNaN(values[i])) {
                return false;
            }
        }
        return values.length > 1 && values[0] == Math.rint(values[0]);
    }

    private boolean mayHoldValues(Column column) {
        if (stamps != null && stamps.uses(column)) {
            return false;
        }
        return switch (column.content()) {
            case NUMBERS -> column.role() != ColumnRole.INSTRUMENT;
            case EMPTY -> !titled || !column.titles().isEmpty();
            // Kept, so that its first bad cell is named, and no other column is read in its place.
            case TEXT ->
                (column.role().isPrice() || column.role() == ColumnRole.RETURN)
                        && (sample.data().size() < 3
                                || Cells.hasDigit(sample.data().getFirst().cell(column.index())));
            case DATES, TIMES -> false;
        };
    }

    private boolean isIndex(Column column) {
        if (column.content() != Content.NUMBERS) {
            return false;
        }
        if (!sample.isWhole(column.index())) {
            return column.role() == ColumnRole.DATE && trend(column).isMonotonic();
        }
        if (column.role() != ColumnRole.UNKNOWN) {
            return column.role() == ColumnRole.DATE || column.role() == ColumnRole.INDEX;
        }
        double[] numbers = numbers(column);
        return (titled && column.index() == 0 && column.titles().isEmpty())
                || (counts(numbers)
                        && (numbers[0] == 0 || numbers[0] == 1 || (column.index() == 0 && numbers.length > 9)));
    }

    private static String key(Row row) {
        return String.join("\n", Arrays.asList(row.cells()).subList(0, Cells.filledWidth(row.cells())))
                .toLowerCase(Locale.ROOT);
    }

    /** What to say of a row that {@link #checkWidth} found short. */
    public String describeShort(Row row) {
        return "line " + row.line() + " has only " + row.width() + " of " + columns.size() + " cells";
    }

    /** Splits a flag's values at their commas, unless the whole is a column's name. */
    public List<String> words(List<String> flags) {
        List<String> words = new ArrayList<>();
        for (String flag : flags) {
            boolean whole = !flag.contains(",")
                    || columns.stream().anyMatch(column -> column.name().equalsIgnoreCase(flag));
            words.addAll(whole ? List.of(flag) : Arrays.asList(flag.split(",", -1)));
        }
        return words;
    }

    public boolean knows(String word) {
        return !matching(word).isEmpty();
    }
}
