package io.regimevol.live;

import org.agrona.BitUtil;
import org.agrona.BufferUtil;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RecordDescriptor;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.jspecify.annotations.Nullable;

/** An off-heap queue of ticks from many threads to one. The collector frees it, so no late offer can crash the JVM. */
final class TickRing {
    /** Takes the ticks in the order in which they were accepted. */
    interface Consumer {
        void onTick(int instrument, long time, double bid, double ask);
    }

    private static final int TIME = 0;
    private static final int BID = 8;
    private static final int ASK = 16;
    private static final int LENGTH = 24;
    /** A power of two, so that no room is lost to padding where the ring wraps. */
    private static final int RECORD_BYTES = RecordDescriptor.HEADER_LENGTH + LENGTH;

    private final UnsafeBuffer buffer;
    private final ManyToOneRingBuffer ring;
    private final MessageHandler handler;
    private volatile boolean closed;
    private volatile @Nullable Throwable fatal;

    TickRing(int ticks, Consumer consumer) {
        int bytes = BitUtil.findNextPositivePowerOfTwo(ticks) * RECORD_BYTES + RingBufferDescriptor.TRAILER_LENGTH;
        buffer = new UnsafeBuffer(BufferUtil.allocateDirectAligned(bytes, BitUtil.CACHE_LINE_LENGTH));
        ring = new ManyToOneRingBuffer(buffer);
        handler = (type, from, at, length) ->
                consumer.onTick(type - 1, from.getLong(at + TIME), from.getDouble(at + BID), from.getDouble(at + ASK));
    }

    /** Returns false if the ring is full. The instrument travels as the record's type, which must be positive. */
    boolean offer(int instrument, long time, double bid, double ask) {
        int at = ring.tryClaim(instrument + 1, LENGTH);
        // Read after the claim, so that a tick is either refused or lies before the position at which the ring closed.
        if (closed) {
            if (at >= 0) {
                ring.abort(at);
            }
            throw refusal();
        }
        if (at < 0) {
            return false;
        }
        buffer.putLong(at + TIME, time);
        buffer.putDouble(at + BID, bid);
        buffer.putDouble(at + ASK, ask);
        ring.commit(at);
        return true;
    }

    /** Hands at most {@code limit} ticks to the consumer, and returns how many. */
    int drain(int limit) {
        return ring.read(handler, limit);
    }

    /** Refuses later offers. Those before {@link #offeredPosition()} can still be drained. */
    void close() {
        closed = true;
    }

    /** Refuses later offers with the first cause given. */
    synchronized void closeBecause(Throwable cause) {
        fatal = fatal == null ? cause : fatal;
        closed = true;
    }

    IllegalStateException refusal() {
        return new IllegalStateException(
                "the engine is closed" + (fatal == null ? "" : ": it died of " + fatal), fatal);
    }

    long offeredPosition() {
        return ring.producerPosition();
    }

    long drainedPosition() {
        return ring.consumerPosition();
    }
}
