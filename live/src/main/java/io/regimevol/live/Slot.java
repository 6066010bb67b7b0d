package io.regimevol.live;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.regimevol.sampling.QuoteVerdict;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;

/**
 * One model's place in shared memory: the counts of quotes, a version, and two copies of the snapshot, each on cache
 * lines of its own.
 *
 * <p>The one writer fills the copy that the version does not point at, and then raises the version. A reader keeps what
 * it copied if the version has not moved. So a writer that stalls or dies in the middle holds no reader up.
 */
@SuppressWarnings("EnumOrdinal") // the order of the verdicts is part of the format
final class Slot {
    static final ValueLayout.OfLong LONG = ValueLayout.JAVA_LONG.withOrder(LITTLE_ENDIAN);
    static final VarHandle WORD = LONG.varHandle();
    /** Two cache lines, as processors fetch them in pairs. */
    static final int ALIGNMENT = 128;

    private static final int COUNT_BYTES = ALIGNMENT;
    private static final long VERSION = COUNT_BYTES;
    private static final long COPIES = VERSION + ALIGNMENT;

    private final MemorySegment memory;
    private final long start;
    private final int words;

    Slot(MemorySegment memory, long start, int words) {
        this.memory = memory;
        this.start = start;
        this.words = words;
    }

    static long bytes(int words) {
        return COPIES + 2 * aligned((long) words * Long.BYTES);
    }

    static long aligned(long offset) {
        return (offset + ALIGNMENT - 1) & -ALIGNMENT;
    }

    void publish(Snapshot snapshot) {
        long version = memory.get(LONG, start + VERSION) + 1;
        // The previous version must be visible before the copy that it retired is overwritten.
        VarHandle.storeStoreFence();
        MemorySegment.copy(snapshot.words, 0, memory, LONG, copy(version), words);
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
            MemorySegment.copy(memory, LONG, copy(version), into.words, 0, words);
            VarHandle.acquireFence();
        } while (version != (long) WORD.getOpaque(memory, start + VERSION));
        return version;
    }

    void setCount(QuoteVerdict verdict, long count) {
        WORD.setOpaque(memory, start + (long) verdict.ordinal() * Long.BYTES, count);
    }

    long count(QuoteVerdict verdict) {
        return (long) WORD.getOpaque(memory, start + (long) verdict.ordinal() * Long.BYTES);
    }

    private long copy(long version) {
        return start + COPIES + (version & 1) * aligned((long) words * Long.BYTES);
    }
}
