package io.regimevol.cli.input.table;

import io.regimevol.BadInputException;
import io.regimevol.cli.input.cell.CellKind;
import io.regimevol.cli.input.cell.Cells;
import io.regimevol.cli.input.cell.NumberCell;
import io.regimevol.cli.input.table.Column.Content;
import io.regimevol.cli.input.text.Row;
import io.regimevol.cli.input.text.Separator;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The shape of a table, worked out from its first rows. */
public final class Layout {
    private static final Pattern SUMMARY = Pattern.compile(
            "(?i)(grand )?(totals?|sum|summe|gesamt|average|avg|mean|median|min|max|minimum|maximum|highest|lowest|count|std|stdev)\\b.*");

    private final Sample sample;
    private final Separator separator;
    private final boolean titled;
    private final List<Column> columns;
    private final @Nullable StampFormat stamps;
    private final List<Column> values;
    private final Set<String> rowsAbove = new HashSet<>();
    private final int usualWidth;

    /** Works out a layout; {@code dateColumn} is the flag as it was typed. */
    public Layout(List<Row> firstRows, Separator separator, @Nullable String dateColumn) {
        this.separator = separator;
        sample = new Sample(firstRows);
        usualWidth = sample.usualWidth();
        Header header = new Header(sample, separator);
        titled = header.exists();
        columns = header.columns();
        sample.above().forEach(row -> rowsAbove.add(key(row)));
        if ("none".equalsIgnoreCase(dateColumn)) {
            stamps = null;
        } else {
            List<Column> given = dateColumn == null ? List.of() : matching(dateColumn);
            if (dateColumn != null && given.size() != 1) {
                throw new BadInputException(
                        "--date-column " + Cells.quote(dateColumn) + " is not one of: " + names(columns));
            }
            stamps = StampFormat.find(columns, given.isEmpty() ? null : given.getFirst(), sample);
        }
        List<Column> numeric = columns.stream().filter(this::mayHoldValues).toList();
        List<Column> measured =
                numeric.stream().filter(column -> !isIndex(column)).toList();
        values = measured.stream().anyMatch(column -> column.content() != Content.EMPTY) ? measured : numeric;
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

    /** The column that says which instrument a row is about, if there is one. */
    public @Nullable Column instrument() {
        return columns.stream()
                .filter(column -> titled ? column.role() == Role.INSTRUMENT : isName(column))
                .findFirst()
                .orElse(null);
    }

    private boolean isName(Column column) {
        return column.content() == Content.TEXT
                && columns.stream().anyMatch(later -> later.index() > column.index() && values.contains(later));
    }

    /** In a table without stamps, a column that may nonetheless say when each row was. */
    public @Nullable Column unreadStamps() {
        if (stamps != null || sample.data().isEmpty()) {
            return null;
        }
        Row first = sample.data().getFirst();
        Row last = sample.data().getLast();
        for (Column column : columns) {
            String cell = first.cell(column.index());
            boolean suspect = column.content() == Content.NUMBERS
                    ? !values.contains(column)
                            && numbers(column)[0]
                                    > numbers(column)[sample.data().size() - 1]
                    : column.index() == 0 && Cells.hasDigit(cell) && !cell.equals(last.cell(0));
            if (suspect) {
                return column;
            }
        }
        return null;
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
                    && Role.words(column.name()).stream().noneMatch(word -> word.matches("close|end|expiry"))) {
                return column;
            }
        }
        return null;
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
            if (!cell.isEmpty()
                    && Character.isLetter(cell.charAt(0))
                    && SUMMARY.matcher(cell).matches()) {
                return true;
            }
        }
        return false;
    }

    /** Whether a row is made of titles, some of them of prices. */
    public static boolean isPriceHeader(Row row) {
        return row.cells().length > 1
                && Arrays.stream(row.cells()).allMatch(cell -> cell.isEmpty() || CellKind.of(cell) == CellKind.TEXT)
                && Arrays.stream(row.cells()).anyMatch(cell -> Role.of(cell).isPrice());
    }

    /** Refuses a row whose cells have certainly slipped out of their columns; true if it is short, so they may have. */
    public boolean checkWidth(Row row) {
        int width = row.cells().length;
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
        return !values.isEmpty() && width <= values.getLast().index() && width < usualWidth;
    }

    /** Catches a split that only pushes an empty last cell over the edge. */
    private boolean hasSplitNumber(Row row) {
        return columns.getLast().content() == Content.EMPTY
                && CellKind.of(row.cell(columns.size() - 1)) == CellKind.NUMBER;
    }

    /** The columns that a user's word names: by name, then loosely or by any header row, then by number. */
    List<Column> matching(String word) {
        String key = Role.key(word);
        List<Predicate<Column>> tests = List.of(
                column -> column.name().equals(word.strip()),
                column -> !key.isEmpty() && Role.key(column.name()).equals(key),
                column -> !key.isEmpty()
                        && column.titles().stream()
                                .anyMatch(title -> Role.key(title).equals(key)),
                column -> Integer.toString(column.index() + 1).equals(word.strip()));
        return tests.stream()
                .map(test -> columns.stream().filter(test).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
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
            case NUMBERS -> column.role() != Role.INSTRUMENT;
            case EMPTY -> !titled || !column.titles().isEmpty();
            // Kept, so that its first bad cell is named, and no other column is read in its place.
            case TEXT ->
                (column.role().isPrice() || column.role() == Role.RETURN)
                        && (sample.data().size() < 3
                                || Cells.hasDigit(sample.data().getFirst().cell(column.index())));
            case DATES, TIMES -> false;
        };
    }

    private boolean isIndex(Column column) {
        if (column.content() != Content.NUMBERS) {
            return false;
        }
        double[] numbers = sample.numbers(column.index());
        boolean whole = Arrays.stream(numbers).noneMatch(v -> Math.abs(v - Math.rint(v)) > 0);
        return switch (column.role()) {
            case DATE -> whole || StampFormat.isMonotonic(numbers);
            case INDEX -> whole;
            case UNKNOWN ->
                (titled && column.index() == 0 && column.titles().isEmpty() && whole)
                        || (counts(numbers)
                                && (numbers[0] == 0 || numbers[0] == 1 || (column.index() == 0 && numbers.length > 9)));
            default -> false;
        };
    }

    private static String key(Row row) {
        return String.join("\n", Arrays.asList(row.cells()).subList(0, Cells.filledWidth(row.cells())))
                .toLowerCase(Locale.ROOT);
    }
}
