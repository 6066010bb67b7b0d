package io.regimevol.internal;

import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;
import java.util.random.RandomGenerator;

/** The one source of seeded generators. */
public final class Seeds {
    private static final int BLOCK = 1024;

    private Seeds() {}

    /** Returns the generator of one numbered stream of a seed. Streams are unrelated, so tasks can each take one. */
    public static SplittableRandom stream(long seed, long stream) {
        long scrambled = new SplittableRandom(seed).nextLong();
        return new SplittableRandom(new SplittableRandom(scrambled + stream).nextLong());
    }

    /** Draws paths on all cores. Each block of them has a stream, from {@code firstStream} on. */
    public static void draw(int paths, long seed, long firstStream, ObjIntConsumer<RandomGenerator> path) {
        Workers.run(Math.ceilDiv(paths, BLOCK), Runtime.getRuntime().availableProcessors(), (block, _) -> {
            RandomGenerator random = stream(seed, firstStream + block);
            for (int i = block * BLOCK; i < Math.min(paths, (block + 1) * BLOCK); i++) {
                path.accept(random, i);
            }
        });
    }
}
