package io.regimevol.cli.input;

import io.regimevol.BadInputException;
import io.regimevol.cli.input.cell.CellKind;
import io.regimevol.cli.input.cell.Cells;
import io.regimevol.cli.input.cell.NumberCell.Mark;
import io.regimevol.cli.input.table.Choice;
import io.regimevol.cli.input.table.Column;
import io.regimevol.cli.input.table.Layout;
import io.regimevol.cli.input.table.StampFormat;
import io.regimevol.cli.input.text.Limits;
import io.regimevol.cli.input.text.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The stamps and the chosen columns of a file, in the file's order, read in one pass. */
final class LoadedTable {
    /** The rest of the heap is for the collector and the work in hand. */
    private static final double HEAP_SHARE = 0.68;

    private static final int ROWS_BETWEEN_CHECKS = 256;

    private final Layout layout;
    private final ReadOptions options;
    private final Map<Integer, ValueColumn> columns = new LinkedHashMap<>();
    private final @Nullable StampColumn stampColumn;
    private final @Nullable Column instrument;
    private final List<String> warnings = new ArrayList<>();
    private final Map<ValueColumn, Column> ownDates = new LinkedHashMap<>();

    /** A row's line less its index; stored only where that changes. */
    private final Longs driftRows = new Longs();

    private final Longs drifts = new Longs();
    private int driftCount;
    private @Nullable Stamps stamps;
    private @Nullable String symbol;
    private @Nullable Row footer;
    private int footerRows;
    private int commentRows;
    private long previousLine;
    private boolean sawShortRow;
    private int size;

    LoadedTable(Layout layout, List<Choice> choices, ReadOptions options) {
        this.layout = layout;
        this.options = options;
        choices.forEach(choice -> choice.columns().forEach(c -> columns.putIfAbsent(c.index(), new ValueColumn(c))));
        StampFormat format = layout.stamps();
        stampColumn = format == null ? null : new StampColumn(format, options.format.dateOrder());
        instrument = layout.hasHeader() || format != null ? layout.instrument() : null;
        if (options.format.dateColumn == null) {
            for (ValueColumn column : columns.values()) {
                Column dates = layout.ownDates(column.column);
                if (dates != null) {
                    ownDates.put(column, dates);
                }
            }
            Column unread = layout.unreadStamps();
            if (unread != null) {
                warnings.add(Cells.quote(unread.name())
                        + " holds no dates that can be read, so the first row is taken as the oldest");
            }
        }
        if (options.symbol != null && instrument == null) {
            throw new BadInputException("--symbol needs a column such as 'symbol' or 'ticker', and there is none");
        }
    }

    /** Reads every row. With {@code lenient}, a bad cell spoils only its own column. */
    void load(OpenTable table, boolean lenient) throws IOException {
        Mark given = options.format.decimalMark();
        ValueColumn[] all = columns.values().toArray(ValueColumn[]::new);
        for (Row row = table.next(); row != null; row = table.next()) {
            if (isData(row) && isWanted(row)) {
                add(row, all, lenient);
            }
            previousLine = row.line();
        }
        if (size == 0) {
            throw footer != null
                    ? unreadable(footer)
                    : new BadInputException(
                            "there are no rows" + (options.symbol == null ? "" : " for --symbol " + options.symbol));
        }
        if (footer != null && Arrays.stream(footer.cells()).anyMatch(cell -> CellKind.of(cell) == CellKind.NUMBER)) {
            warnings.add("line " + footer.line() + " is taken as a footer: "
                    + Cells.quote(String.join(",", footer.cells())));
        }
        stamps = stampColumn == null ? null : stampColumn.finish();
        Mark likely = OpenTable.likelyMark(layout);
        for (ValueColumn column : all) {
            column.finish(given, likely);
        }
    }

    private void add(Row row, ValueColumn[] all, boolean lenient) {
        if (footer != null) {
            throw unreadable(footer);
        }
        if (layout.checkWidth(row) && !sawShortRow) {
            sawShortRow = true;
            warnings.add("line " + row.line() + " has only " + row.cells().length + " of "
                    + layout.columns().size() + " cells; the last ones are taken as missing");
        }
        if (stampColumn != null) {
            stampColumn.add(size, row);
            String date =
                    row.cell(Objects.requireNonNull(layout.stamps()).column().index());
            ownDates.forEach((column, dates) -> column.requireDate(row, date, dates));
        }
        for (ValueColumn column : all) {
            column.add(size, row);
            if (!lenient) {
                column.check();
            }
        }
        if (driftCount == 0 || drifts.get(driftCount - 1) != row.line() - size) {
            driftRows.set(driftCount, size);
            drifts.set(driftCount++, row.line() - size);
        }
        if (++size > Limits.ROWS) {
            throw new BadInputException("there are more than the limit of " + Limits.ROWS + " rows");
        }
        if (size % ROWS_BETWEEN_CHECKS == 0) {
            long bytes = 2 * drifts.bytes() + (stampColumn == null ? 0 : stampColumn.bytes());
            for (ValueColumn column : all) {
                bytes += column.numbers.bytes();
            }
            if (bytes > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
                throw Limits.heapTooSmall();
            }
        }
    }

    /** Passes over comments and repeated headers. Other text is a footer, unless more data follow it. */
    private boolean isData(Row row) {
        if (Cells.isComment(row.cells())) {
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
        boolean hasNumber = columns.keySet().stream().anyMatch(c -> CellKind.of(row.cell(c)) == CellKind.NUMBER);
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
        CellKind kind = CellKind.of(row.cell(columns.keySet().iterator().next()));
        return kind == CellKind.NUMBER && (row.cells().length == 1 || !layout.isSummary(row));
    }

    /** Without dates, only its wording or a gap above it tells a footer from a bad cell. */
    private boolean isProse(Row row) {
        String first = row.cell(0);
        return CellKind.of(first) == CellKind.TEXT
                && Arrays.stream(row.cells()).noneMatch(cell -> CellKind.of(cell) == CellKind.NUMBER)
                && (row.line() > previousLine + 1
                        || first.contains(":")
                        || first.startsWith("```")
                        || (first.contains(" ") && !first.matches(".*\\d[.,]\\d.*")));
    }

    private boolean isWanted(Row row) {
        if (instrument == null) {
            return true;
        }
        String name = row.cell(instrument.index());
        if (options.symbol != null) {
            return name.equalsIgnoreCase(options.symbol);
        }
        if (symbol == null || symbol.isEmpty()) {
            symbol = name;
        } else if (!name.isEmpty() && !name.equalsIgnoreCase(symbol)) {
            throw new BadInputException(instrument.place(row.line()) + ": the file holds both " + Cells.quote(symbol)
                    + " and " + Cells.quote(name) + "; choose one with --symbol");
        }
        return true;
    }

    private BadInputException unreadable(Row row) {
        StampFormat format = layout.stamps();
        if (format != null) {
            return StampColumn.refusal(format, row, "is not a date");
        }
        Column column = columns.values().iterator().next().column;
        return new BadInputException(column.place(row.line()) + ": " + Cells.quote(String.join(",", row.cells()))
                + " is not a row of numbers");
    }

    /** The line of a row that has not yet been moved. */
    long line(int row) {
        int at = driftCount - 1;
        while (driftRows.get(at) > row) {
            at--;
        }
        return row + drifts.get(at);
    }

    int commentRows() {
        return commentRows;
    }

    int footerRows() {
        return footerRows;
    }

    /** Hands out the choices' values; {@code shared} leaves this table intact for another call. */
    Frame frame(List<Choice> choices, boolean shared, List<String> notes) {
        notes.addAll(warnings);
        List<Frame.Values> values = new ArrayList<>();
        for (Choice choice : choices) {
            List<ValueColumn> parts = choice.columns().stream()
                    .map(c -> Objects.requireNonNull(columns.get(c.index())))
                    .toList();
            parts.forEach(ValueColumn::check);
            parts.stream().map(ValueColumn::warning).filter(Objects::nonNull).forEach(notes::add);
            ValueColumn first = parts.getFirst();
            Longs numbers =
                    shared || (choices.size() > 1 && parts.size() > 1) ? first.numbers.copy(size) : first.numbers;
            for (int row = 0; parts.size() > 1 && row < size; row++) {
                double bid = numbers.getDouble(row);
                double ask = parts.getLast().numbers.getDouble(row);
                // A side that is not positive must be refused, not averaged away.
                numbers.setDouble(row, bid > 0 && ask > 0 ? bid / 2 + ask / 2 : Math.min(bid, ask));
            }
            values.add(new Frame.Values(choice.name(), choice.role(), first.isPercent(), numbers));
        }
        return new Frame(values, shared && stamps != null ? stamps.copy(size) : stamps, size);
    }
}
