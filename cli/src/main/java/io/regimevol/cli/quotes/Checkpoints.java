package io.regimevol.cli.quotes;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Reads the process's input, and saves the stream between reads: when the input pauses, every second while it does not,
 * and when a signal ends the process. The reading thread holds the lock whenever a state would be half made.
 */
final class Checkpoints implements LineFeed.Supply, AutoCloseable {
    private static final long PAUSED_NANOS = 200_000_000;
    private static final long BUSY_NANOS = 1_000_000_000;
    private static final long POLL_NANOS = 500_000;
    private static final long SECONDS_TO_STOP = 10;

    /** The stream whose state is saved. */
    interface Saveable {
        boolean hasUnsavedQuotes();

        boolean hasUnsavedRows();

        void flush();

        void save();

        void saveOnSignal();
    }

    private final InputStream in;
    private final Saveable subject;
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Thread hook = new Thread(this::onSignal, "regimevol-save");
    private long savedAt = System.nanoTime();
    private boolean closed;

    Checkpoints(InputStream in, Saveable subject) {
        this.in = in;
        this.subject = subject;
    }

    @SuppressWarnings("LockNotBeforeTry") // close() unlocks
    Checkpoints start() {
        lock.lock();
        Runtime.getRuntime().addShutdownHook(hook);
        return this;
    }

    @Override
    @SuppressWarnings("LockNotBeforeTry") // the lock is lent out here, not taken
    public int read(byte[] into) throws IOException {
        subject.flush();
        if (subject.hasUnsavedQuotes() && isDue()) {
            subject.save();
            savedAt = System.nanoTime();
        }
        // Bytes that are already there are taken under the lock, so that a signal cannot fall between taking and using.
        if (!lock.hasQueuedThreads() && in.available() > 0) {
            return in.read(into);
        }
        lock.unlock();
        try {
            return lock.hasQueuedThreads() || lock.isLocked() ? 0 : in.read(into);
        } finally {
            lock.lock();
        }
    }

    @Override
    public void close() {
        closed = true;
        lock.unlock();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ignored) {
            // The process is ending already, and the hook will find nothing left to do.
        }
    }

    private boolean isDue() throws IOException {
        while (in.available() == 0) {
            if (subject.hasUnsavedRows() || System.nanoTime() - savedAt >= PAUSED_NANOS) {
                return true;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        return System.nanoTime() - savedAt >= BUSY_NANOS;
    }

    private void onSignal() {
        try {
            // The lock is never given back, so no row can follow the saved state.
            if (lock.tryLock(SECONDS_TO_STOP, TimeUnit.SECONDS) && !closed) {
                subject.saveOnSignal();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
