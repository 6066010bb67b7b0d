package io.regimevol.garch;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** One series' moving state: two slots, of which each step reads one and writes the other. */
final class Track {
    final Recursion recursion;
    private final double[] states;
    private final int size;
    private int at;

    Track(Start start) {
        recursion = start.recursion;
        size = recursion.layout.size;
        states = new double[2 * size];
        start.write(states);
    }

    private Track(Track other) {
        recursion = other.recursion;
        size = other.size;
        states = other.states.clone();
        at = other.at;
    }

    Track copy() {
        return new Track(this);
    }

    void set(Track other) {
        load(other.states, other.at);
    }

    void load(double[] values, int offset) {
        System.arraycopy(values, offset, states, at, size);
    }

    /** Returns the state, without the kernels, on which nothing later depends. */
    double[] save() {
        double[] saved = Arrays.copyOfRange(states, at, at + size);
        Arrays.fill(saved, recursion.layout.kernelAt, recursion.layout.varianceAt, 0);
        return saved;
    }

    /** Returns the value at a place of the {@link Layout}. */
    double get(int place) {
        return states[at + place];
    }

    double mean() {
        return recursion.mean(states, at);
    }

    double variance() {
        return recursion.variance(states, at);
    }

    double step(double value) {
        int from = at;
        at = size - from;
        return recursion.step(states, from, at, value);
    }

    void move(double value) {
        recursion.move(states, at, size - at, value);
        at = size - at;
    }

    void skip() {
        recursion.skip(states, at, size - at);
        at = size - at;
    }

    double drawVariance(RandomGenerator random) {
        return recursion.drawVariance(states, at, random);
    }

    /** Draws the next return with the given variance, observes it, and returns it. */
    double draw(double variance, RandomGenerator random) {
        double value = mean() + Math.sqrt(variance) * recursion.drawError(random);
        move(value);
        return value;
    }
}
