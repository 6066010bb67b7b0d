package io.regimevol.kernel.math;

import java.util.random.RandomGenerator;

/**
 * SplitMix64 (Steele, Lea and Flood) addressed by position, which the JDK's generators cannot be. A number depends only
 * on its key and index, so it is the same at every vector width, and stays put when a parameter changes.
 */
public final class SplitMix implements RandomGenerator {
    public static final long STRIDE = 0x9e3779b97f4a7c15L;
    public static final long FIRST_MULTIPLIER = 0xbf58476d1ce4e5b9L;
    public static final long SECOND_MULTIPLIER = 0x94d049bb133111ebL;

    private long key;
    private long index;

    /** Returns the 64 bits at one place of a key's stream. They serve as the key of a further stream. */
    public static long at(long key, long index) {
        long z = key + (index + 1) * STRIDE;
        z = (z ^ (z >>> 30)) * FIRST_MULTIPLIER;
        z = (z ^ (z >>> 27)) * SECOND_MULTIPLIER;
        return z ^ (z >>> 31);
    }

    /** Returns the same place as a number from 0 up to 1. */
    public static double uniform(long key, long index) {
        return (at(key, index) >>> 11) * 0x1p-53;
    }

    /** Winds back to the start of a stream, which the generator then follows. */
    public void start(long key) {
        this.key = key;
        index = 0;
    }

    @Override
    public long nextLong() {
        return at(key, index++);
    }
}
