package io.regimevol.internal.model;

import io.regimevol.Filter;
import io.regimevol.Spec;
import io.regimevol.internal.StringConstants;
import io.regimevol.internal.shock.NormalMixture;
import io.regimevol.kernel.memory.Jvm;
import io.regimevol.kernel.memory.Slices;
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
public final class WarmUp {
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

    private static final int WIDE_MIXTURE = 24;
    private static final Set<String> WARMED = ConcurrentHashMap.newKeySet();

    private final List<ScratchRun> runs = new ArrayList<>();
    private int round;

    private WarmUp() {}

    /** Returns why the filter's kind of model may not be warm, or nothing if it is. */
    static Optional<String> of(AbstractFilter filter) {
        filter.requireOpen();
        Spec<?> spec = filter.model().spec();
        List<Filter> scratch = new ArrayList<>(filter.standIns());
        // No small filter stands in for a pool itself.
        boolean standsIn = !scratch.isEmpty() && filter.parts().isEmpty();
        try {
            scratch.add(filter.scratch());
            List<ScratchRun> runs = new ArrayList<>(List.of(wideMixture()));
            StringConstants.internFrom(RecursiveForecast.class);
            for (Filter each : scratch) {
                StringConstants.internFrom(each.getClass());
                ((AbstractFilter) each).parts().forEach(part -> StringConstants.internFrom(part.getClass()));
                runs.add(new ScratchTicks(each));
            }
            return of(spec.name() + spec.options(), runs, standsIn);
        } finally {
            scratch.forEach(Filter::close);
        }
    }

    /** Returns why a tick path may not be warm, or nothing if it is. Paths of one {@code kind} run the same code. */
    public static Optional<String> of(String kind, ScratchRun run) {
        StringConstants.internFrom(run.getClass());
        return of(kind, List.of(run), false);
    }

    /** Logs what {@code of} returned, if anything. */
    public static void report(String name, Optional<String> doubt) {
        doubt.ifPresent(reason -> System.getLogger("io.regimevol")
                .log(System.Logger.Level.WARNING, name + " may not be warm: " + reason));
    }

    private static Optional<String> of(String kind, List<ScratchRun> runs, boolean lastOnlyChecks) {
        // The JVM does not count a virtual thread's allocation.
        if (Thread.currentThread().isVirtual()) {
            return CompletableFuture.supplyAsync(() -> of(kind, runs, lastOnlyChecks), Thread.ofPlatform()::start)
                    .join();
        }
        WarmUp warmUp = new WarmUp();
        warmUp.runs.addAll(runs.subList(0, runs.size() - (lastOnlyChecks ? 1 : 0)));
        boolean first = !WARMED.contains(kind);
        while (first && warmUp.round < ROUNDS_FOR_THRESHOLDS) {
            warmUp.garbageOfRound(false);
        }
        if (Jvm.allocatedBytes() < 0) {
            WARMED.add(kind);
            return Optional.of("this JVM does not count a thread's allocation; add the module jdk.management");
        }
        boolean warm = warmUp.runUntilClean();
        if (warm && lastOnlyChecks) {
            warmUp.runs.add(runs.getLast());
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

    /** All models share one loop over a mixture, and a model with few components would never take it round. */
    private static ScratchRun wideMixture() {
        NormalMixture mixture = new NormalMixture(WIDE_MIXTURE);
        for (int component = 1; component <= WIDE_MIXTURE; component++) {
            mixture.add(1.0 / WIDE_MIXTURE, 0, component);
        }
        return () -> mixture.quantile(0.01);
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

    private long garbageOfRound(boolean everyRun) {
        round++;
        Slices.exercise();
        long garbage = 0;
        for (ScratchRun run : runs) {
            if (everyRun || round % run.cost() == 0) {
                run.prepare();
                long before = Jvm.allocatedBytes();
                run.round();
                garbage += Jvm.allocatedBytes() - before;
            }
        }
        return garbage;
    }
}
