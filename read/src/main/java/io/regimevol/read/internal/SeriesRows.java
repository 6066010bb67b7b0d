package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.table.ColumnRole;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Rows on their way to becoming a series. Every step works in place, so that a large file is held only once. */
public final class SeriesRows {
    /** One series; NaN marks a missing value. */
    public record Values(String name, ColumnRole role, boolean percent, LongColumn numbers) {
        public double get(int row) {
            return numbers.getDouble(row);
        }

        void set(int row, double value) {
            numbers.setDouble(row, value);
        }

        /** Whether its title or a percent sign says that it holds returns. */
        boolean isMarkedAsReturns() {
            return role == ColumnRole.RETURN || role == ColumnRole.CHANGE || percent;
        }
    }

    public final List<Values> columns;
    /** As {@link SideColumns} names them. */
    final List<Values> bar;

    final List<Values> regressors;
    public final @Nullable Stamps stamps;
    private final List<LongColumn> storage = new ArrayList<>();
    private int size;

    SeriesRows(List<Values> columns, @Nullable Stamps stamps, int size) {
        this(columns, List.of(), List.of(), stamps, size);
    }

    SeriesRows(List<Values> columns, List<Values> bar, List<Values> regressors, @Nullable Stamps stamps, int size) {
        this.columns = columns;
        this.bar = bar;
        this.regressors = regressors;
        this.stamps = stamps;
        this.size = size;
        for (List<Values> group : List.of(columns, bar, regressors)) {
            for (Values column : group) {
                storage.add(column.numbers());
            }
        }
        if (stamps != null) {
            storage.add(stamps.clock());
            storage.add(stamps.offsets());
        }
    }

    public int size() {
        return size;
    }

    /** A row's date, or its number from 1. */
    public String label(int row) {
        return stamps == null ? Integer.toString(row + 1) : stamps.label(row);
    }

    /** Where a row is, for a message. */
    String where(int row) {
        return (stamps == null ? "at value " : "on ") + label(row);
    }

    private boolean isComplete(int row) {
        for (int c = 0; c < columns.size(); c++) {
            if (Double.isNaN(columns.get(c).get(row))) {
                return false;
            }
        }
        return true;
    }

    boolean hasSameValues(int row, int other) {
        for (Values column : columns) {
            if (column.get(row) != column.get(other)) {
                return false;
            }
        }
        return true;
    }

    /** Keeps the rows that pass a test, which may look at its own row and later ones only; returns how many went. */
    int retain(IntPredicate keep) {
        int kept = 0;
        for (int row = 0; row < size; row++) {
            if (keep.test(row)) {
                if (kept != row) {
                    for (LongColumn column : storage) {
                        column.set(kept, column.get(row));
                    }
                }
                kept++;
            }
        }
        int dropped = size - kept;
        size = kept;
        return dropped;
    }

    /** Keeps the rows from {@code from} up to {@code to}. */
    void keep(int from, int to) {
        for (LongColumn column : storage) {
            column.dropFirst(from);
        }
        size = to - from;
    }

    /** Drops the rows that lack a value, and returns how many went. */
    int dropIncomplete() {
        int row = 0;
        while (row < size && isComplete(row)) {
            row++;
        }
        return row == size ? 0 : retain(this::isComplete);
    }

    void reverse() {
        for (int row = 0; row < size / 2; row++) {
            swap(row, size - 1 - row);
        }
    }

    void swap(int row, int other) {
        for (LongColumn column : storage) {
            long value = column.get(row);
            column.set(row, column.get(other));
            column.set(other, value);
        }
    }

    List<String> names() {
        return columns.stream().map(Values::name).toList();
    }

    /** Counts the rows before a date as a user typed it, or {@code through} it. Without dates, it takes a row's number. */
    public int count(String date, String flag, boolean through) {
        if (stamps == null) {
            if (!date.matches("\\d{1,9}")) {
                throw new BadInputException(
                        "the file has no dates, so " + flag + " takes a row number, not " + Cells.quote(date));
            }
            return Math.min(Integer.parseInt(date) - (through ? 0 : 1), size);
        }
        DateRange period = DateRange.parse(date, flag);
        int count = 0;
        while (count < size && (through ? !stamps.isAfter(count, period) : stamps.isBefore(count, period))) {
            count++;
        }
        return count;
    }
}
