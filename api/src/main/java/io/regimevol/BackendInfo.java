package io.regimevol;

import io.regimevol.kernel.memory.Backend;

/** The arithmetic that this JVM's filters run on. It is chosen once, on first use. Immutable and thread-safe. */
public final class BackendInfo {
    private static final BackendInfo CURRENT = new BackendInfo();

    private BackendInfo() {}

    /**
     * Returns this JVM's back end.
     *
     * @throws IllegalStateException if {@code regimevol.lanes} or {@code regimevol.requireVector} cannot be honoured
     */
    public static BackendInfo current() {
        Backend.check();
        return CURRENT;
    }

    /** Returns {@code vector} or {@code scalar}. */
    public String name() {
        return isVector() ? "vector" : "scalar";
    }

    /** Tells whether the Vector API is in use. */
    public boolean isVector() {
        return Backend.VECTOR;
    }

    /** Returns the doubles per vector: 8, 4 or 2, or 1 on the scalar back end. */
    public int lanes() {
        return Backend.LANES;
    }

    /** Says why this width was chosen. */
    public String reason() {
        return Backend.reason();
    }

    /** Returns the name and the width, such as {@code vector, 8 lanes}. */
    @Override
    public String toString() {
        return isVector() ? name() + ", " + lanes() + " lanes" : name();
    }
}
