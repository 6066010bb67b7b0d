package io.regimevol.internal;

import java.util.SplittableRandom;

/** The one source of seeded generators. */
public final class Seeds {
    private Seeds() {}

    /** Returns the generator of one numbered stream of a seed. Streams are unrelated, so tasks can each take one. */
    public static SplittableRandom stream(long seed, long stream) {
        long scrambled = new SplittableRandom(seed).nextLong();
        return new SplittableRandom(new SplittableRandom(scrambled + stream).nextLong());
    }
}
