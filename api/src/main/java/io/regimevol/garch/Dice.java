package io.regimevol.garch;

import java.util.random.RandomGenerator;

/** The SplitMix64 generator, which unlike the JDK's can be wound back without allocating. */
final class Dice implements RandomGenerator {
    private long counter;

    void rewind() {
        counter = 0;
    }

    @Override
    public long nextLong() {
        counter += 0x9E3779B97F4A7C15L;
        long bits = (counter ^ (counter >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }
}
