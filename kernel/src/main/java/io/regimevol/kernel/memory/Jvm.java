package io.regimevol.kernel.memory;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the JVM tells of its flags, its compiler and its allocation. It tells little without {@code jdk.management}. */
public final class Jvm {
    private static final boolean MANAGED =
            ModuleLayer.boot().findModule("jdk.management").isPresent();

    private static final int FMA_TRIALS = 20;
    private static final int FMAS_PER_TRIAL = 20_000;

    private Jvm() {}

    /** Returns the bytes that this thread has ever allocated on the heap, or -1 if that is not known. */
    public static long allocatedBytes() {
        return MANAGED && Counters.THREADS != null ? Counters.THREADS.getCurrentThreadAllocatedBytes() : -1;
    }

    /** Returns a number that grows as compilations finish, or stays 0 if that is not known. */
    public static long compilerProgress() {
        return MANAGED && Counters.COMPILER != null ? Counters.COMPILER.getTotalCompilationTime() : 0;
    }

    /** Returns the most direct memory that the JVM will give, in bytes. */
    public static long directMemoryLimit() {
        long limit = Long.parseLong(flag("MaxDirectMemorySize").orElse("0"));
        return limit > 0 ? limit : Runtime.getRuntime().maxMemory();
    }

    static boolean runsC2() {
        String machine = System.getProperty("java.vm.name", "") + System.getProperty("java.vm.info", "");
        if (machine.contains("J9") || machine.contains("interpreted") || machine.contains("emulated-client")) {
            return false;
        }
        // Level 0 stops all compilation, tiered or not.
        int lastTier = Integer.parseInt(flag("TieredStopAtLevel").orElse("4"));
        return !isOff("UseCompiler") && (lastTier == 4 || (lastTier > 1 && isOff("TieredCompilation")));
    }

    static boolean hasFusedMultiplyAdd() {
        Optional<String> flag = flag("UseFMA");
        return flag.isPresent() ? flag.get().equals("true") : fusesWithoutGarbage();
    }

    /**
     * Without the instruction, {@code Math.fma} falls back on BigDecimal, and a trial makes tens of megabytes of garbage.
     * Other threads make garbage too, so one trial with none settles it.
     */
    private static boolean fusesWithoutGarbage() {
        Runtime heap = Runtime.getRuntime();
        for (int trial = 0; trial < FMA_TRIALS; trial++) {
            long free = heap.freeMemory();
            double tiny = 1e-300;
            int done = 0;
            while (done < FMAS_PER_TRIAL && (done % 100 != 99 || heap.freeMemory() == free)) {
                tiny = Math.fma(tiny, 1e-300, tiny);
                done++;
            }
            if (done == FMAS_PER_TRIAL && tiny > 0) {
                return true;
            }
        }
        return false;
    }

    private static boolean isOff(String name) {
        return flag(name).orElse("true").equals("false");
    }

    private static Optional<String> flag(String name) {
        return MANAGED ? Flags.get(name) : Optional.empty();
    }

    private static final class Flags {
        static final @Nullable HotSpotDiagnosticMXBean BEAN =
                ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);

        static Optional<String> get(String name) {
            try {
                return BEAN == null
                        ? Optional.empty()
                        : Optional.of(BEAN.getVMOption(name).getValue());
            } catch (IllegalArgumentException unknownFlag) {
                return Optional.empty();
            }
        }
    }

    private static final class Counters {
        static final @Nullable ThreadMXBean THREADS = ManagementFactory.getThreadMXBean() instanceof ThreadMXBean bean
                        && bean.isThreadAllocatedMemorySupported()
                ? bean
                : null;

        static final @Nullable CompilationMXBean COMPILER = compiler();

        private static @Nullable CompilationMXBean compiler() {
            CompilationMXBean bean = ManagementFactory.getCompilationMXBean();
            return bean != null && bean.isCompilationTimeMonitoringSupported() ? bean : null;
        }
    }
}
