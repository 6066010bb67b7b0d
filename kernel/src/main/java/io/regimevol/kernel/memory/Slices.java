package io.regimevol.kernel.memory;

import java.lang.foreign.MemorySegment;

/**
 * Keeps the slices in the vector loops free. C2 removes a slice only where it inlines {@code asSlice} whole, and it does
 * that only if the JVM has by then profiled a thousand calls of it.
 *
 * <p>The loops never call the form that takes an alignment. Its check is shared with heap segments, so C2's guesses of a
 * class have failed there. C2 may then stop guessing partway through a long loop that inlines it, and box the rest.
 */
public final class Slices {
    /** Twice the calls after which the JVM next considers profiling a method. */
    private static final int CALLS = 4096;

    private static final MemorySegment BLOCK = BlockPool.take(2 * Double.BYTES);

    private Slices() {}

    /** Takes slices for the profile's sake, and returns their bytes. Once that is compiled it costs next to nothing. */
    public static long exercise() {
        long bytes = 0;
        for (int call = 0; call < CALLS; call++) {
            bytes += sliceTwice(call & Double.BYTES);
        }
        return bytes;
    }

    /** Unlike {@code asSlice}, this is too long for C1 to inline. So it counts its own calls, and a busy JVM profiles it too. */
    private static long sliceTwice(long offset) {
        return BLOCK.asSlice(offset, Double.BYTES).byteSize()
                + BLOCK.asSlice(Double.BYTES - offset, Double.BYTES).byteSize();
    }
}
