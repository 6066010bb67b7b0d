package io.regimevol.kernel.memory;

import java.util.Set;
import jdk.incubator.vector.DoubleVector;

/** The vector width of this JVM, chosen once. One width per JVM lets one loop body serve them all at full speed. */
public final class Backend {
    private static final String LANES_PROPERTY = "regimevol.lanes";
    private static final String REQUIRE_PROPERTY = "regimevol.requireVector";
    private static final Backend CHOSEN = choose();

    /** Doubles per vector: 8, 4 or 2, or 1 on the scalar back end. */
    public static final int LANES = CHOSEN.lanes;

    /** Whether the vector classes may be loaded. */
    public static final boolean VECTOR = LANES > 1;

    private final int lanes;
    private final String reason;

    private Backend(int lanes, String reason) {
        this.lanes = lanes;
        this.reason = reason;
    }

    /** Says why this width was chosen. */
    public static String reason() {
        return CHOSEN.reason;
    }

    /** Throws if the properties ask for what this JVM cannot give. Every owner of kernel memory calls it. */
    public static void check() {
        if (CHOSEN.lanes == 0) {
            throw new IllegalStateException(CHOSEN.reason);
        }
    }

    private static Backend choose() {
        String limit = System.getProperty(LANES_PROPERTY, "8");
        if (!Set.of("1", "2", "4", "8").contains(limit)) {
            return new Backend(0, LANES_PROPERTY + " must be 1, 2, 4 or 8, not " + limit);
        }
        String obstacle = limit.equals("1") ? LANES_PROPERTY + " is 1" : obstacle();
        if (obstacle.isEmpty()) {
            int widest = Hardware.lanes();
            return Integer.parseInt(limit) < widest
                    ? new Backend(Integer.parseInt(limit), LANES_PROPERTY + " is " + limit)
                    : new Backend(widest, "the widest that this processor and JVM offer");
        }
        if (Boolean.getBoolean(REQUIRE_PROPERTY)) {
            return new Backend(0, REQUIRE_PROPERTY + " is set, but " + obstacle);
        }
        if (!limit.equals("1")) {
            System.getLogger("io.regimevol")
                    .log(System.Logger.Level.WARNING, "regimevol runs on its slower scalar back end: " + obstacle);
        }
        return new Backend(1, obstacle);
    }

    private static String obstacle() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return "the JVM was started without --add-modules jdk.incubator.vector";
        }
        // Without C2 every vector operation makes a heap object, which is far slower than a plain loop.
        if (!Jvm.runsC2()) {
            return "this JVM does not run the C2 compiler";
        }
        // Without the instruction, fma falls back on BigDecimal.
        if (!Jvm.hasFusedMultiplyAdd()) {
            return "fused multiply-add is not available";
        }
        return Hardware.lanes() < 2 ? "this processor has no vectors of doubles" : "";
    }

    private static final class Hardware {
        static int lanes() {
            return Math.min(8, DoubleVector.SPECIES_PREFERRED.length());
        }
    }
}
