package io.regimevol.read.internal;

/** The line in the file of each row kept. Only the places where lines were skipped take memory. */
final class LineNumbers {
    // From each of these rows on, a row's line is its index plus the offset.
    private final LongColumn firstRows = new LongColumn();
    private final LongColumn offsets = new LongColumn();
    private int count;

    void add(int row, long line) {
        if (count == 0 || offsets.get(count - 1) != line - row) {
            firstRows.set(count, row);
            offsets.set(count++, line - row);
        }
    }

    long of(int row) {
        int at = count - 1;
        while (firstRows.get(at) > row) {
            at--;
        }
        return row + offsets.get(at);
    }

    long bytes() {
        return 2 * offsets.bytes();
    }
}
