package io.regimevol.live;

import io.regimevol.Filter;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** The latest observations, each its span and its values, in a ring. */
final class RecentObservations {
    private final int capacity;
    private final int columns;
    private final double[] values;
    private long added;
    /** Where the next observation goes; kept so that adding one needs no division. */
    private int cursor;

    RecentObservations(int capacity, int columns) {
        this.capacity = capacity;
        this.columns = columns;
        values = new double[capacity * (1 + columns)];
    }

    void add(double periods, double[] row) {
        if (capacity > 0) {
            values[cursor] = periods;
            values[cursor + 1] = row[0];
            for (int column = 1; column < columns; column++) {
                values[cursor + 1 + column] = row[column];
            }
            cursor = cursor + 1 + columns == values.length ? 0 : cursor + 1 + columns;
        }
        added++;
    }

    long added() {
        return added;
    }

    int size() {
        return (int) (added - oldest());
    }

    /** Returns the periods that an observation spans, counting back from the latest. */
    double periodsBack(int back) {
        return values[offset(added - 1 - back)];
    }

    RecentObservations copy() {
        RecentObservations copy = new RecentObservations(capacity, columns);
        System.arraycopy(values, 0, copy.values, 0, values.length);
        copy.added = added;
        copy.cursor = cursor;
        return copy;
    }

    /** Shows a filter what came after the first {@code seen} observations. If some of that is gone, it starts afresh. */
    void replay(Filter filter, long seen) {
        if (seen < oldest()) {
            filter.reset();
        }
        double[] row = new double[columns];
        for (long index = Math.max(seen, oldest()); index < added; index++) {
            System.arraycopy(values, offset(index) + 1, row, 0, columns);
            filter.observeOver(values[offset(index)], row);
        }
    }

    void write(DataOutputStream out) throws IOException {
        out.writeInt(size());
        for (long index = oldest(); index < added; index++) {
            for (int i = 0; i <= columns; i++) {
                out.writeDouble(values[offset(index) + i]);
            }
        }
    }

    /** Returns a history of this one's size with the saved observations. */
    RecentObservations read(DataInputStream in) throws IOException {
        RecentObservations read = new RecentObservations(capacity, columns);
        double[] row = new double[columns];
        for (int left = in.readInt(); left > 0; left--) {
            double periods = in.readDouble();
            for (int column = 0; column < columns; column++) {
                row[column] = in.readDouble();
            }
            read.add(periods, row);
        }
        return read;
    }

    private long oldest() {
        return Math.max(0, added - capacity);
    }

    private int offset(long index) {
        return (int) (index % capacity) * (1 + columns);
    }
}
