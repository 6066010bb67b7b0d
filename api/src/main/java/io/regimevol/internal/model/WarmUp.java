package io.regimevol.internal.model;

import io.regimevol.Filter;
import io.regimevol.Spec;
import io.regimevol.kernel.Jvm;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs scratch filters until the JVM has compiled their tick path. Vector code allocates until C2 has compiled it and
 * never afterwards, so this watches the thread's allocation, and no clock: a slow or busy machine just takes longer.
 */
final class WarmUp {
    /** Scalar code gives no sign of being compiled, so it is called well past the JVM's thresholds. */
    private static final int ROUNDS_FOR_THRESHOLDS = 640;

    /** The rounds in a row in which no compilation may finish, and the most that are spent waiting for that. */
    private static final int QUIET_ROUNDS = 40;

    private static final int MOST_SETTLING_ROUNDS = 400;

    /** It is hopeless after this many rounds, or this much garbage, during which the compiler finished nothing. */
    private static final int MOST_IDLE_ROUNDS = 20_000;

    private static final long MOST_IDLE_GARBAGE = 8L << 30;

    /** A compiler that is always busy with other code gets this many times as much. */
    private static final int BUSY_ALLOWANCE = 15;

    /** Leaves the processor to the compiler, where there is only one. */
    private static final long PAUSE_NANOS = 500_000;

    private static final Set<String> WARMED = ConcurrentHashMap.newKeySet();

    private final List<ScratchTicks> filters = new ArrayList<>();
    private int round;

    private WarmUp() {}

    /** Returns why the filter's kind of model may not be warm, or nothing if it is. */
    static Optional<String> run(AbstractFilter filter) {
        filter.requireOpen();
        List<Filter> scratch = new ArrayList<>(filter.standIns());
        try {
            scratch.add(filter.scratch());
            // The JVM does not count a virtual thread's allocation.
            return Thread.currentThread().isVirtual()
                    ? CompletableFuture.supplyAsync(() -> run(scratch), Thread.ofPlatform()::start)
                            .join()
                    : run(scratch);
        } finally {
            scratch.forEach(Filter::close);
        }
    }

    /** Takes the stand-ins, and last a filter of the real size. */
    private static Optional<String> run(List<Filter> scratch) {
        Spec<?> spec = scratch.getLast().model().spec();
        String kind = spec.name() + spec.options();
        WarmUp warmUp = new WarmUp();
        scratch.subList(0, Math.max(1, scratch.size() - 1)).forEach(warmUp::add);
        boolean first = !WARMED.contains(kind);
        while (first && warmUp.round < ROUNDS_FOR_THRESHOLDS) {
            warmUp.garbageOfRound(false);
        }
        if (Jvm.allocatedBytes() < 0) {
            WARMED.add(kind);
            return Optional.of("this JVM does not count a thread's allocation; add the module jdk.management");
        }
        boolean warm = warmUp.runUntilClean();
        if (warm && scratch.size() > 1) {
            warmUp.add(scratch.getLast());
        }
        if (warm && first) {
            warmUp.settle();
        }
        if (!warm || !warmUp.runUntilClean()) {
            return Optional.of("its ticks still allocate, so the JVM is not compiling the vector loops. Look for a full"
                    + " code cache or flags that limit the compiler, or run with -Dregimevol.lanes=1");
        }
        WARMED.add(kind);
        return Optional.empty();
    }

    private void add(Filter filter) {
        filters.add(new ScratchTicks(filter));
    }

    /** Returns whether a round of every filter came to allocate nothing, twice running. */
    private boolean runUntilClean() {
        long progress = Jvm.compilerProgress();
        double idle = 0;
        double spent = 0;
        int clean = 0;
        while (clean < 2 && idle < 1 && spent < BUSY_ALLOWANCE) {
            // The costly filters join in only when the cheap ones are clean.
            long garbage = garbageOfRound(false);
            garbage = garbage > 0 ? garbage : garbageOfRound(true);
            clean = garbage == 0 ? clean + 1 : 0;
            double share = Math.max(1.0 / MOST_IDLE_ROUNDS, (double) garbage / MOST_IDLE_GARBAGE);
            long latest = Jvm.compilerProgress();
            idle = latest == progress ? idle + share : 0;
            spent += share;
            progress = latest;
            if (garbage > 0) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
        return clean == 2;
    }

    /** Lets the scalar code's compilations, which queued behind the vector loops', finish too. */
    private void settle() {
        long progress = Jvm.compilerProgress();
        for (int rounds = 0, quiet = 0; quiet < QUIET_ROUNDS && rounds < MOST_SETTLING_ROUNDS; rounds++) {
            garbageOfRound(false);
            LockSupport.parkNanos(PAUSE_NANOS);
            long latest = Jvm.compilerProgress();
            quiet = latest == progress ? quiet + 1 : 0;
            progress = latest;
        }
    }

    private long garbageOfRound(boolean everyFilter) {
        round++;
        long garbage = 0;
        for (ScratchTicks filter : filters) {
            if (everyFilter || round % filter.cost() == 0) {
                filter.resetIfDue();
                long before = Jvm.allocatedBytes();
                filter.round();
                garbage += Jvm.allocatedBytes() - before;
            }
        }
        return garbage;
    }
}
