package io.regimevol.read.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A column that grows in chunks, so that it is never copied to grow and runs of zeros take no room. */
final class LongColumn {
    private static final int SHIFT = 12;
    private static final int CHUNK = 1 << SHIFT;

    private long[] @Nullable [] chunks = new long[1][];
    private long bytes;
    private int dropped;

    long get(int row) {
        int index = row + dropped;
        int at = index >>> SHIFT;
        long[] chunk = at < chunks.length ? chunks[at] : null;
        return chunk == null || (index & (CHUNK - 1)) >= chunk.length ? 0 : chunk[index & (CHUNK - 1)];
    }

    /** Makes the given row the first, without moving any. */
    void dropFirst(int rows) {
        dropped += rows;
    }

    void set(int row, long value) {
        int index = row + dropped;
        int at = index >>> SHIFT;
        int offset = index & (CHUNK - 1);
        if (at >= chunks.length) {
            chunks = Arrays.copyOf(chunks, 2 * at);
        }
        long[] chunk = chunks[at];
        if (chunk == null || offset >= chunk.length) {
            if (value == 0) {
                return;
            }
            // The first chunk starts small, for files that are wide and short.
            int length = at == 0 ? Math.min(CHUNK, 2 * offset + 16) : CHUNK;
            bytes += 8L * (length - (chunk == null ? 0 : chunk.length));
            chunk = chunk == null ? new long[length] : Arrays.copyOf(chunk, length);
            chunks[at] = chunk;
        }
        chunk[offset] = value;
    }

    double getDouble(int index) {
        return Double.longBitsToDouble(get(index));
    }

    void setDouble(int index, double value) {
        set(index, Double.doubleToRawLongBits(value));
    }

    long bytes() {
        return bytes;
    }

    LongColumn copy(int size) {
        LongColumn copy = new LongColumn();
        for (int i = 0; i < size; i++) {
            copy.set(i, get(i));
        }
        return copy;
    }
}
