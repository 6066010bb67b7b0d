package io.regimevol.kernel.memory;

import java.lang.foreign.MemorySegment;

/**
 * Keeps the slices in the vector loops free. C2 removes a slice only where it inlines {@code asSlice} whole, and it does
 * that only if the JVM has by then profiled a thousand calls of it.
 *
 * <p>The loops call the form that takes an alignment, and pass 1. The shorter form goes through a bridge method, which
 * a busy JVM never profiles.
 *
 * <p>C2's guesses of a class have always failed in the alignment check, which heap segments share. Having inlined that, C2
 * stops guessing once the methods that it inlines were recompiled 201 times in all, and boxes the vectors from there on.
 * So the two methods that come nearest to that count do without slices.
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
            bytes += BLOCK.asSlice(call & Double.BYTES, Double.BYTES, 1).byteSize();
        }
        return bytes;
    }
}
