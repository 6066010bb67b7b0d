package io.regimevol.internal.family.garch;

import io.regimevol.internal.model.FeedbackFilter;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** One series' moving state: two slots, of which each step reads one and writes the other. */
final class GarchState implements FeedbackFilter.State {
    final Recursion recursion;
    private final double[] states;
    private final int size;
    private int at;

    GarchState(InitialState start) {
        recursion = start.recursion;
        size = recursion.index.size;
        states = new double[2 * size];
        start.write(states);
    }

    private GarchState(GarchState other) {
        recursion = other.recursion;
        size = other.size;
        states = other.states.clone();
        at = other.at;
    }

    @Override
    public GarchState copy() {
        return new GarchState(this);
    }

    @Override
    public void load(double[] values) {
        load(values, 0);
    }

    void set(GarchState other) {
        load(other.states, other.at);
    }

    void load(double[] values, int offset) {
        System.arraycopy(values, offset, states, at, size);
    }

    /** Returns the state, without the kernels, on which nothing later depends. */
    @Override
    public double[] save() {
        double[] saved = Arrays.copyOfRange(states, at, at + size);
        Arrays.fill(saved, recursion.index.kernelAt, recursion.index.varianceAt, 0);
        return saved;
    }

    /** Returns the value at a place of the {@link CoefficientIndex}. */
    double get(int place) {
        return states[at + place];
    }

    @Override
    public double mean() {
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

    /** Adds to a single regime's next variance, and replaces the latest return. */
    void amend(double variance, double latestReturn) {
        states[at + recursion.index.varianceAt] += variance;
        states[at + recursion.index.returnAt] = latestReturn;
    }

    @Override
    public void skip() {
        recursion.skip(states, at, size - at);
        at = size - at;
    }

    @Override
    public double drawVariance(RandomGenerator random) {
        return recursion.drawVariance(states, at, random);
    }

    @Override
    public void observe(double value, double shock) {
        move(value);
    }
}
