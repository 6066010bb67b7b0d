package io.regimevol.live;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Work that an agent runs for another thread, once its ring is drained up to a position. Its maker awaits it. */
final class AgentRequest<T> {
    private static final long POLL_NANOS = 10_000_000;

    final long position;
    private final EngineAgent agent;
    private final Supplier<T> work;
    private final Thread caller = Thread.currentThread();
    /** Set once: by the agent, which then runs the work, or by the caller, which cancels it. */
    private final AtomicBoolean claimed = new AtomicBoolean();

    private @Nullable T result;
    private @Nullable Throwable thrown;
    private volatile boolean done;

    AgentRequest(EngineAgent agent, long position, Supplier<T> work) {
        this.agent = agent;
        this.position = position;
        this.work = work;
    }

    /** Requests only copy or replace whole objects, so one that runs out of memory has harmed nothing but itself. */
    void run() {
        if (!claimed.compareAndSet(false, true)) {
            return;
        }
        try {
            result = work.get();
        } catch (RuntimeException | OutOfMemoryError e) {
            thrown = e;
        } catch (Error e) {
            thrown = e;
            throw e;
        } finally {
            done = true;
            LockSupport.unpark(caller);
        }
    }

    /**
     * Waits for the result. An interrupt ends the wait only on an agent that has stalled, so that a thread which is
     * being shut down can still save. The caller stays interrupted.
     */
    T await() {
        boolean interrupted = false;
        try {
            while (!done) {
                interrupted |= Thread.interrupted();
                if ((agent.hasStopped() || (interrupted && agent.hasStalled())) && claimed.compareAndSet(false, true)) {
                    throw agent.hasStopped() ? agent.ring.refusal() : Agents.stalled();
                }
                LockSupport.parkNanos(this, POLL_NANOS);
            }
        } finally {
            if (interrupted) {
                caller.interrupt();
            }
        }
        if (thrown != null) {
            throw thrown instanceof RuntimeException cause
                    ? cause
                    : new IllegalStateException("the engine's thread met " + thrown, thrown);
        }
        return Objects.requireNonNull(result);
    }
}
