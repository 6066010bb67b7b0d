package io.regimevol.live;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.regimevol.sampling.QuoteVerdict;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;

/**
 * One model's place in shared memory: the counts of quotes, a version, and two copies of the snapshot, each on cache
 * lines of its own.
 *
 * <p>The one writer fills the copy that the version does not point at, and then raises the version. A reader keeps what
 * it copied if the version has not moved. So a writer that stalls or dies in the middle holds no reader up.
 */
@SuppressWarnings("EnumOrdinal") // the order of the verdicts is part of the format
final class SnapshotSlot {
    static final VarHandle WORD = MethodHandles.byteBufferViewVarHandle(long[].class, LITTLE_ENDIAN);
    /** Two cache lines, as processors fetch them in pairs. */
    static final int ALIGNMENT = 128;

    private static final int COUNT_BYTES = ALIGNMENT;
    private static final int VERSION = COUNT_BYTES;
    private static final int COPIES = VERSION + ALIGNMENT;

    // Buffers, not segments: a mapped one has the class of any other, so what is compiled for one serves both.
    private final ByteBuffer memory;
    private final DoubleBuffer doubles;
    private final int start;
    private final int words;
    private final int copyBytes;

    /** The two buffers are views of the same memory. */
    SnapshotSlot(ByteBuffer memory, DoubleBuffer doubles, int start, int words) {
        this.memory = memory;
        this.doubles = doubles;
        this.start = start;
        this.words = words;
        copyBytes = (int) aligned((long) words * Long.BYTES);
    }

    static long bytes(int words) {
        return COPIES + 2 * aligned((long) words * Long.BYTES);
    }

    static long aligned(long offset) {
        return (offset + ALIGNMENT - 1) & -ALIGNMENT;
    }

    void publish(Snapshot snapshot) {
        // A file has no room for pending risk, as its readers' JVMs have not compiled the search.
        for (int asset = 0; words < snapshot.words.length && asset < snapshot.assets(); asset++) {
            snapshot.pending.solve(snapshot, asset);
        }
        long version = (long) WORD.get(memory, start + VERSION) + 1;
        // The previous version must be visible before the copy that it retired is overwritten.
        VarHandle.storeStoreFence();
        doubles.put(copy(version), snapshot.words, 0, words);
        WORD.setRelease(memory, start + VERSION, version);
    }

    /** Brings a snapshot that is at version {@code held} up to date, and returns its new version. */
    long read(Snapshot into, long held) {
        long version;
        do {
            version = (long) WORD.getAcquire(memory, start + VERSION);
            if (version == held) {
                break;
            }
            doubles.get(copy(version), into.words, 0, words);
            VarHandle.acquireFence();
        } while (version != (long) WORD.getOpaque(memory, start + VERSION));
        return version;
    }

    void setCount(QuoteVerdict verdict, long count) {
        WORD.setOpaque(memory, start + verdict.ordinal() * Long.BYTES, count);
    }

    long count(QuoteVerdict verdict) {
        return (long) WORD.getOpaque(memory, start + verdict.ordinal() * Long.BYTES);
    }

    /** Returns the index of a copy's first word. */
    private int copy(long version) {
        return (start + COPIES + ((int) version & 1) * copyBytes) / Long.BYTES;
    }
}
