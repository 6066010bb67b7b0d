package io.regimevol.kernel.memory;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

/**
 * Owns aligned native memory that may pass between threads, and knows whether it has been closed.
 *
 * <p>Memory is only ever freed by the garbage collector, so a stray access cannot crash the JVM. Closing offers the
 * blocks for reuse, but only if no other thread can still be working on them.
 */
public final class OffHeap implements AutoCloseable {
    private static final AtomicLong BYTES_IN_USE = new AtomicLong();
    private static final AtomicReferenceFieldUpdater<OffHeap, Object> USER =
            AtomicReferenceFieldUpdater.newUpdater(OffHeap.class, Object.class, "user");
    private static final Object NOBODY = new Object();
    private static final Object CLOSED = new Object();

    private final List<MemorySegment> blocks = new ArrayList<>();
    private volatile Object user = NOBODY;

    /** Whether a second thread has taken over from a first. It is set before that is published in {@link #user}. */
    private boolean handedOver;

    /** Returns the bytes held by owners that were never closed. */
    public static long bytesInUse() {
        return BYTES_IN_USE.get();
    }

    /** Takes {@code segment.isNative()}, which a vector method must call itself: see {@link VectorLanes}. */
    public static void require(boolean isNative) {
        if (!isNative) {
            throw new IllegalArgumentException("the kernel works on native memory only");
        }
    }

    /** Allocates {@code count} zeroed doubles on a cache-line boundary. */
    public MemorySegment doubles(long count) {
        Backend.check();
        MemorySegment block = BlockPool.take(count * Double.BYTES);
        blocks.add(block);
        BYTES_IN_USE.addAndGet(block.byteSize());
        return block;
    }

    /** Starts each operation on the memory: notes the calling thread, and throws if the owner is closed. */
    @SuppressWarnings("ReferenceEquality")
    public void use() {
        if (user != Thread.currentThread()) {
            takeOver();
        }
    }

    /** Makes the next {@link #use()} act as it does on a new thread, so that a warm-up compiles that path too. */
    public void forgetUser() {
        USER.compareAndSet(this, Thread.currentThread(), NOBODY);
    }

    @SuppressWarnings("ReferenceEquality")
    private void takeOver() {
        Object last;
        do {
            last = user;
            if (last == CLOSED) {
                throw new IllegalStateException("the filter is closed");
            }
            handedOver |= last != NOBODY;
        } while (!USER.compareAndSet(this, last, Thread.currentThread()));
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void close() {
        Object last = USER.getAndSet(this, CLOSED);
        if (last == CLOSED) {
            return;
        }
        boolean idle = !(last instanceof Thread thread) || thread == Thread.currentThread() || !thread.isAlive();
        for (MemorySegment block : blocks) {
            BYTES_IN_USE.addAndGet(-block.byteSize());
            if (idle && !handedOver) {
                BlockPool.give(block);
            }
        }
        blocks.clear();
    }
}
