package io.regimevol.kernel;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Cleaner;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Owns aligned native memory that may pass between threads. Closing frees it at once, and so does garbage collection
 * of an owner that was never closed. Any later access throws.
 */
public final class OffHeap implements AutoCloseable {
    private static final int CACHE_LINE = 64;
    private static final Cleaner CLEANER = Cleaner.create();
    private static final AtomicLong BYTES_IN_USE = new AtomicLong();

    private final Release release = new Release(Arena.ofShared(), new AtomicLong());
    private final Cleaner.Cleanable cleanable = CLEANER.register(this, release);

    private record Release(Arena arena, AtomicLong bytes) implements Runnable {
        @Override
        public void run() {
            arena.close();
            BYTES_IN_USE.addAndGet(-bytes.get());
        }
    }

    /** Creates an owner with no memory yet. */
    public OffHeap() {
        Backend.check();
    }

    /** Returns the bytes that all open owners hold. */
    public static long bytesInUse() {
        return BYTES_IN_USE.get();
    }

    /** Takes {@code segment.isNative()}, which a vector method must call itself: see {@link VectorLanes}. */
    static void require(boolean isNative) {
        if (!isNative) {
            throw new IllegalArgumentException("the kernel works on native memory only");
        }
    }

    /** Allocates {@code count} zeroed doubles on a cache-line boundary. */
    public MemorySegment doubles(long count) {
        MemorySegment segment = release.arena().allocate(count * Double.BYTES, CACHE_LINE);
        release.bytes().addAndGet(segment.byteSize());
        BYTES_IN_USE.addAndGet(segment.byteSize());
        return segment;
    }

    @Override
    public void close() {
        cleanable.clean();
    }
}
