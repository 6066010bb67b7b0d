package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.CellKind;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.cell.NumberCell.Mark;
import io.regimevol.read.internal.table.Column;
import io.regimevol.read.internal.table.ColumnChoice;
import io.regimevol.read.internal.table.StampFormat;
import io.regimevol.read.internal.table.TableLayout;
import io.regimevol.read.internal.table.UnreadDates;
import io.regimevol.read.internal.text.ReadLimits;
import io.regimevol.read.internal.text.Row;
import io.regimevol.read.internal.text.TableSplitter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The stamps and the chosen columns of a file, in the file's order, read in one pass. */
public final class LoadedTable {
    /** The rest of the heap is for the collector and the work in hand. */
    private static final double HEAP_SHARE = 0.68;

    private static final int ROWS_BETWEEN_CHECKS = 256;

    private final TableLayout layout;
    private final ReadSettings options;
    private final Map<Integer, ValueColumn> columns = new LinkedHashMap<>();
    private final @Nullable StampColumn stampColumn;
    private final InstrumentRows instrument;
    private final @Nullable InstrumentWatch watch;
    private final List<String> warnings = new ArrayList<>();
    private final Map<ValueColumn, Column> ownDates = new LinkedHashMap<>();

    /** A row's line less its index; stored only where that changes. */
    private final LongColumn driftRows = new LongColumn();

    private final LongColumn drifts = new LongColumn();
    private int driftCount;
    private @Nullable Stamps stamps;
    private boolean joinsTables;
    private @Nullable Row footer;
    private int footerRows;
    private int commentRows;
    private long previousLine;
    private boolean sawShortRow;
    private int size;

    public LoadedTable(TableLayout layout, List<Row> preamble, List<ColumnChoice> choices, ReadSettings options) {
        this.layout = layout;
        this.options = options;
        ReadSettings flags = options;
        List<Row> notes = new ArrayList<>(preamble);
        notes.addAll(layout.above());
        MissingCodes codes = new MissingCodes(flags.missing, notes);
        List<Column> chosen = new ArrayList<>();
        for (ColumnChoice choice : choices) {
            for (Column column : choice.columns()) {
                if (columns.putIfAbsent(column.index(), new ValueColumn(column, codes)) == null) {
                    chosen.add(column);
                }
            }
        }
        StampFormat format = layout.stamps();
        stampColumn = format == null ? null : new StampColumn(format, flags.dateOrder);
        instrument = new InstrumentRows(layout, options);
        boolean settled = flags.symbolColumn != null || options.repeated != null;
        InstrumentWatch labels = settled ? null : new InstrumentWatch(layout, chosen, "--symbol");
        watch = labels == null || labels.isIdle() ? null : labels;
        if (flags.dateColumn == null) {
            for (ValueColumn column : columns.values()) {
                Column dates = layout.ownDates(column.column);
                if (dates != null) {
                    ownDates.put(column, dates);
                }
            }
            UnreadDates unread = options.rowOrder == null ? layout.unreadDates(chosen) : null;
            if (unread != null && unread.runBackwards()) {
                throw new BadInputException(unread.message());
            }
            if (unread != null) {
                warnings.add(unread.message());
            }
        }
        String garbled = layout.encodingAdvice();
        if (garbled != null) {
            warnings.add(garbled);
        }
    }

    /** Reads every row. With {@code lenient}, a bad cell spoils only its own column. */
    public void load(OpenTable table, boolean lenient) throws IOException {
        Mark given = options.decimal;
        ValueColumn[] all = columns.values().toArray(new ValueColumn[0]);
        do {
            for (Row row = table.next(); row != null; row = table.next()) {
                if (isData(row) && instrument.isWanted(row)) {
                    add(row, all, lenient);
                }
                previousLine = row.line();
            }
        } while (options.table == null && goesOn(table));
        if (size == 0) {
            throw footer != null ? unreadable(footer) : instrument.noRows();
        }
        if (footer != null && Arrays.stream(footer.cells()).anyMatch(cell -> CellKind.of(cell) == CellKind.NUMBER)) {
            warnings.add("line " + footer.line() + " is taken as a footer: "
                    + Cells.quote(String.join(",", footer.cells())));
        }
        stamps = stampColumn == null ? null : stampColumn.finish(size, warnings);
        if (watch != null) {
            watch.check(true);
        }
        Mark likely = null;
        for (ValueColumn column : all) {
            likely = likely == null && column.needsAMark() ? OpenTable.likelyMark(layout) : likely;
            column.finish(given, likely == null ? Mark.NONE : likely);
        }
    }

    /** Moves on to a table below that continues this one, as in files joined end to end; a summary is left out. */
    private boolean goesOn(OpenTable table) throws IOException {
        TableSplitter tables = table.tables();
        Row opening = tables == null ? null : tables.opening();
        if (tables == null || opening == null) {
            return false;
        }
        List<Row> heading = tables.heading();
        boolean stamped = stampColumn != null && stampColumn.read(opening);
        boolean continues = stampColumn == null
                ? heading.stream().allMatch(row -> row.isComment() || layout.repeatsHeader(row))
                : stamped && layout.repeatsHeader(heading.getLast());
        if (continues) {
            tables.advance();
            for (int skipped = 0; skipped < heading.size(); skipped++) {
                table.next();
            }
            footer = null;
            joinsTables = true;
            return true;
        }
        Row title = heading.getFirst();
        String start =
                "line " + title.line() + " (" + Cells.quote(String.join(",", title.cells())) + ") starts another table";
        boolean undated = stampColumn != null
                && !stamped
                && Arrays.stream(opening.cells()).noneMatch(cell -> CellKind.of(cell) == CellKind.DATE);
        boolean valued = Arrays.stream(opening.cells()).anyMatch(cell -> CellKind.of(cell) == CellKind.NUMBER);
        if (stamped || (valued && !undated && !layout.isSummary(opening))) {
            throw new BadInputException(
                    start + "; choose with --table " + tables.number() + " or --table " + (tables.number() + 1));
        }
        warnings.add(
                start + ", and the file is left out from there on; --table " + (tables.number() + 1) + " reads it");
        return false;
    }

    /** Whether several tables with the same header were read as one. */
    boolean joinsTables() {
        return joinsTables;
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
            if (!ownDates.isEmpty()) {
                String date = row.cell(
                        Objects.requireNonNull(layout.stamps()).column().index());
                ownDates.forEach((column, dates) -> column.requireDate(row, date, dates));
            }
        }
        for (ValueColumn column : all) {
            column.add(size, row);
            if (!lenient) {
                column.check();
            }
        }
        if (watch != null) {
            long time = stampColumn == null ? size : stampColumn.clock(size);
            watch.add(row, time, stampColumn != null && stampColumn.mayBeDaily(), all[0].numbers.getDouble(size));
        }
        if (driftCount == 0 || drifts.get(driftCount - 1) != row.line() - size) {
            driftRows.set(driftCount, size);
            drifts.set(driftCount++, row.line() - size);
        }
        if (++size > ReadLimits.ROWS) {
            throw new BadInputException("there are more than the limit of " + ReadLimits.ROWS + " rows");
        }
        if (size % ROWS_BETWEEN_CHECKS == 0) {
            long bytes = 2 * drifts.bytes() + (stampColumn == null ? 0 : stampColumn.bytes());
            for (ValueColumn column : all) {
                bytes += column.numbers.bytes();
            }
            if (bytes > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
                throw ReadLimits.heapTooSmall();
            }
        }
    }

    /** Passes over comments and repeated headers. Other text is a footer, unless more data follow it. */
    private boolean isData(Row row) {
        if (row.isComment()) {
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
    SeriesRows frame(List<ColumnChoice> choices, boolean shared, List<String> notes) {
        notes.addAll(warnings);
        List<SeriesRows.Values> values = new ArrayList<>();
        for (ColumnChoice choice : choices) {
            ValueColumn first = checked(choice.columns().getFirst(), notes);
            boolean mid = choice.columns().size() > 1;
            LongColumn numbers = shared || (choices.size() > 1 && mid) ? first.numbers.copy(size) : first.numbers;
            if (mid) {
                takeMids(numbers, checked(choice.columns().getLast(), notes).numbers);
            }
            values.add(new SeriesRows.Values(choice.name(), choice.role(), first.isPercent(), numbers));
        }
        return new SeriesRows(values, shared && stamps != null ? stamps.copy(size) : stamps, size);
    }

    private ValueColumn checked(Column column, List<String> notes) {
        ValueColumn values = Objects.requireNonNull(columns.get(column.index()));
        values.check();
        String remark = values.remark();
        if (remark != null) {
            notes.add(remark);
        }
        return values;
    }

    /** Replaces the bids. Where a tick gives one side only, the other stands from earlier in the day. */
    private void takeMids(LongColumn bids, LongColumn asks) {
        Stamps ticks = stamps == null || stamps.daily() ? null : stamps;
        boolean backwards = ticks != null && ticks.key(size - 1) < ticks.key(0);
        double bid = Double.NaN;
        double ask = Double.NaN;
        long day = Long.MIN_VALUE;
        for (int i = 0; i < size; i++) {
            int row = backwards ? size - 1 - i : i;
            double newBid = bids.getDouble(row);
            double newAsk = asks.getDouble(row);
            if (Double.isNaN(newBid) && Double.isNaN(newAsk)) {
                continue;
            }
            boolean stands = ticks != null && ticks.day(row) == day;
            bid = stands && Double.isNaN(newBid) ? bid : newBid;
            ask = stands && Double.isNaN(newAsk) ? ask : newAsk;
            day = ticks == null ? day : ticks.day(row);
            // A side that is not positive must be refused, not averaged away, unless differences are wanted.
            boolean sound = (bid > 0 && ask > 0) || options.kind == ValueKind.DIFFERENCES;
            bids.setDouble(row, sound ? bid / 2 + ask / 2 : Math.min(bid, ask));
        }
    }
}
