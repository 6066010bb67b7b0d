package io.regimevol.read.internal;

import io.regimevol.BadInputException;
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
    private final LineNumbers lines = new LineNumbers();
    final RowClassifier classifier;
    private @Nullable Stamps stamps;
    private boolean joinsTables;
    private boolean sawShortRow;
    private int size;

    public LoadedTable(TableLayout layout, List<Row> preamble, List<ColumnChoice> choices, ReadSettings options) {
        this.layout = layout;
        this.options = options;
        List<Row> notes = new ArrayList<>(preamble);
        notes.addAll(layout.above());
        MissingCodes codes = new MissingCodes(options.missing, notes);
        List<Column> chosen = new ArrayList<>();
        for (ColumnChoice choice : choices) {
            for (Column column : choice.columns()) {
                if (columns.putIfAbsent(column.index(), new ValueColumn(column, codes)) == null) {
                    chosen.add(column);
                }
            }
        }
        StampFormat format = layout.stamps();
        stampColumn = format == null ? null : new StampColumn(format, options.dateOrder);
        classifier = new RowClassifier(layout, chosen, stampColumn);
        instrument = new InstrumentRows(layout, options);
        boolean settled = options.symbolColumn != null || options.repeated != null;
        InstrumentWatch labels = settled ? null : new InstrumentWatch(layout, chosen, "--symbol");
        watch = labels == null || labels.isIdle() ? null : labels;
        if (options.dateColumn == null) {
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
                if (classifier.isData(row) && instrument.isWanted(row)) {
                    add(row, all, lenient);
                }
            }
        } while (options.table == null && goesOn(table));
        if (size == 0) {
            classifier.requireNoFooter();
            throw instrument.noRows();
        }
        classifier.warnOfFooter(warnings);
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

    /** Moves on to a table below, if one continues this one. */
    private boolean goesOn(OpenTable table) throws IOException {
        TableSplitter tables = table.tables();
        Row opening = tables == null ? null : tables.opening();
        if (tables == null
                || opening == null
                || !StackedTables.continues(tables, opening, layout, stampColumn, warnings)) {
            return false;
        }
        int heading = tables.heading().size();
        tables.advance();
        for (int skipped = 0; skipped < heading; skipped++) {
            table.next();
        }
        classifier.startTable();
        joinsTables = true;
        return true;
    }

    /** Whether several tables with the same header were read as one. */
    boolean joinsTables() {
        return joinsTables;
    }

    private void add(Row row, ValueColumn[] all, boolean lenient) {
        classifier.requireNoFooter();
        if (layout.checkWidth(row) && !sawShortRow) {
            sawShortRow = true;
            warnings.add(layout.describeShort(row) + "; the last ones are taken as missing");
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
        lines.add(size, row.line());
        if (++size > ReadLimits.ROWS) {
            throw new BadInputException("there are more than the limit of " + ReadLimits.ROWS + " rows");
        }
        if (size % ROWS_BETWEEN_CHECKS == 0) {
            long bytes = lines.bytes() + (stampColumn == null ? 0 : stampColumn.bytes());
            for (ValueColumn column : all) {
                bytes += column.numbers.bytes();
            }
            if (bytes > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
                throw ReadLimits.heapTooSmall();
            }
        }
    }

    /** The line of a row that has not yet been moved. */
    long line(int row) {
        return lines.of(row);
    }

    /** Hands out the choices' values; {@code shared} leaves this table intact for another call. */
    SeriesRows frame(List<ColumnChoice> choices, SideColumns side, boolean shared, List<String> notes) {
        notes.addAll(warnings);
        // These are copied first, as one of them may be a column that the returns are about to replace.
        List<SeriesRows.Values> bar = values(side.bar(), true, notes);
        List<SeriesRows.Values> regressors = values(side.regressors(), true, notes);
        return new SeriesRows(
                values(choices, shared, notes),
                bar,
                regressors,
                shared && stamps != null ? stamps.copy(size) : stamps,
                size);
    }

    private List<SeriesRows.Values> values(List<ColumnChoice> choices, boolean shared, List<String> notes) {
        List<SeriesRows.Values> values = new ArrayList<>();
        for (ColumnChoice choice : choices) {
            ValueColumn first = checked(choice.columns().getFirst(), notes);
            boolean mid = choice.columns().size() > 1;
            LongColumn numbers = shared || (choices.size() > 1 && mid) ? first.numbers.copy(size) : first.numbers;
            if (mid) {
                LongColumn asks = checked(choice.columns().getLast(), notes).numbers;
                MidPrices.replaceBids(numbers, asks, stamps, size, options.kind == ValueKind.DIFFERENCES);
            }
            values.add(new SeriesRows.Values(choice.name(), choice.role(), first.isPercent(), numbers));
        }
        return values;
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
}
