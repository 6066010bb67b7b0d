package io.regimevol.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Parallel loops. A task that depends only on its index gives the same result on any number of threads. */
public final class Workers {
    private static final Executor POOL = Executors.newCachedThreadPool(
            Thread.ofPlatform().daemon().name("regimevol-worker-", 1).factory());

    /** One iteration. No two running tasks share a {@code worker} number, and the caller's is 0. */
    @FunctionalInterface
    public interface Task {
        void run(int index, int worker);
    }

    private Workers() {}

    /**
     * Runs indices 0 to {@code count - 1} on at most {@code threads} threads, the caller's among them. After a failure
     * no more are started, and that of the lowest index is thrown once the rest have ended.
     */
    public static void run(int count, int threads, Task task) {
        AtomicInteger next = new AtomicInteger();
        ConcurrentSkipListMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, count); i++) {
            int worker = i;
            others.add(CompletableFuture.runAsync(() -> drain(count, next, worker, task, failures), POOL));
        }
        drain(count, next, 0, task, failures);
        others.forEach(CompletableFuture::join);
        if (!failures.isEmpty()) {
            Throwable first = failures.firstEntry().getValue();
            if (first instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) first;
        }
    }

    /** Starts work on another thread, and returns what waits for its result. */
    public static <T> Supplier<T> start(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, POOL)::join;
    }

    private static void drain(
            int count, AtomicInteger next, int worker, Task task, ConcurrentSkipListMap<Integer, Throwable> failures) {
        while (failures.isEmpty()) {
            int index = next.getAndIncrement();
            if (index >= count) {
                return;
            }
            try {
                task.run(index, worker);
            } catch (RuntimeException | Error e) {
                failures.put(index, e);
            }
        }
    }
}
