package io.regimevol.live;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/** An engine's threads. They start together and die together, and the last to end gives up the board. */
final class Agents {
    /** One short wait for something. */
    @FunctionalInterface
    interface Attempt {
        boolean succeedsWithin(Duration wait) throws InterruptedException;
    }

    private static final Duration POLL = Duration.ofMillis(10);

    final EngineAgent[] all;
    private final SnapshotBoard board;
    private final @Nullable BoardFile file;
    private final List<Thread> threads = new ArrayList<>();
    private final AtomicInteger running = new AtomicInteger();
    private volatile boolean died;

    Agents(List<List<ModelChannel>> shares, SnapshotBoard board, @Nullable BoardFile file, int capacity) {
        this.board = board;
        this.file = file;
        all = new EngineAgent[shares.size()];
        for (int i = 0; i < all.length; i++) {
            all[i] = new EngineAgent(i, shares.get(i), board, capacity);
        }
    }

    static IllegalStateException stalled() {
        return new IllegalStateException("interrupted while the engine's thread is stalled");
    }

    void start(ThreadFactory factory, Supplier<? extends IdleStrategy> strategies) {
        running.set(all.length);
        try {
            for (int i = 0; i < all.length; i++) {
                EngineAgent agent = all[i];
                IdleStrategy idle = strategies.get();
                Thread thread = factory.newThread(() -> agent.run(idle, this));
                thread.setName(all.length == 1 ? "regimevol-live" : "regimevol-live-" + i);
                thread.start();
                threads.add(thread);
            }
        } catch (RuntimeException | Error e) {
            die(e);
            for (int unstarted = threads.size(); unstarted < all.length; unstarted++) {
                onAgentEnd();
            }
            stop();
            throw e;
        }
    }

    /** Lets each agent finish the ticks that it has taken. Returns false if the wait for that was given up. */
    boolean stop() {
        for (EngineAgent agent : all) {
            agent.stop();
        }
        return threads.stream().allMatch(thread -> await(thread::join));
    }

    /** Repeats an attempt until it succeeds. Like {@link AgentRequest#await}, it heeds an interrupt only during a stall. */
    boolean await(Attempt attempt) {
        boolean interrupted = false;
        try {
            while (!interrupted || !anyHasStalled()) {
                try {
                    if (attempt.succeedsWithin(POLL)) {
                        return true;
                    }
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
            return false;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    boolean hasDied() {
        return died;
    }

    /** It allocates nothing, as the cause may be a full heap. */
    void die(Throwable cause) {
        for (EngineAgent agent : all) {
            agent.ring.closeBecause(cause);
        }
        died = true;
        board.markDead();
    }

    void onAgentEnd() {
        if (running.decrementAndGet() == 0) {
            board.markStopped();
            if (file != null) {
                file.release();
            }
        }
    }

    private boolean anyHasStalled() {
        return Arrays.stream(all).anyMatch(EngineAgent::hasStalled);
    }
}
