package io.regimevol.kernel.duration;

import io.regimevol.kernel.memory.Backend;
import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * The backward pass. It hands each state's smoothed weight back to the states that fed it, in proportion to what they
 * gave. Most states have a single source, so it needs no density and never divides by a state's mass: structural zeros
 * stay zeros. On the way it sums, for each move, the weights and the errors' first two moments.
 */
final class DurationBackward {
    /** The tables of {@link #sums}. The weights come first. */
    static final int STAYS = 1;

    static final int LEAVES = 2;
    static final int STAY_SQUARES = 3;
    static final int LEAVE_SQUARES = 4;
    static final int STAY_ERRORS = 5;
    static final int LEAVE_ERRORS = 6;
    static final int PULLS = 7;
    private static final int TABLES = 8;

    /** Weights and shares below this are dropped, so that their products stay normal numbers. */
    private static final double NEGLIGIBLE = 1e-30;

    final MemorySegment sums;
    boolean shifted;
    double perFlowFirst;
    double perFlowSecond;
    double leastFlowFirst;
    double leastFlowSecond;
    double pullPerMass;
    double expectedMean;
    double first;
    double second;
    double slope;
    private final DurationMemory memory;

    DurationBackward(OffHeap owner, DurationMemory memory) {
        this.memory = memory;
        sums = owner.doubles((long) TABLES * memory.span / Double.BYTES);
    }

    /** Clears the sums, and starts from the last period's law. */
    void begin(double[] law, boolean withMeans) {
        shifted = withMeans;
        sums.fill((byte) 0);
        first = 0;
        second = 0;
        for (int i = 0; i < law.length; i += 2) {
            set(0, i, law[i]);
            set(0, i + 1, law[i + 1]);
            first += law[i];
            second += law[i + 1];
        }
    }

    /** Goes back from one row to the one before. {@code pull} is the derivative by that step's expected value. */
    void step(long earlier, long later, double value, double expected, double pull) {
        long trailer = memory.trailer(later);
        unfold(trailer, 0);
        unfold(trailer, 1);
        double leftFirst = memory.get(trailer, DurationMemory.LEFT);
        double leftSecond = memory.get(trailer, DurationMemory.LEFT + 1);
        perFlowFirst = perFlow(get(0, 1), leftFirst);
        perFlowSecond = perFlow(get(0, 0), leftSecond);
        leastFlowFirst = NEGLIGIBLE * leftFirst;
        leastFlowSecond = NEGLIGIBLE * leftSecond;
        pullPerMass = pull / memory.get(memory.trailer(earlier), DurationMemory.TOTAL);
        expectedMean = expected;
        // The loop's padding reads what lies past tau, and must find no mass there.
        if (shifted) {
            memory.set(earlier, memory.states, 0);
            memory.set(earlier, memory.states + 1, 0);
        }
        if (Backend.VECTOR) {
            VectorDurationBackward.spread(this, memory, earlier, later, value);
        } else {
            spread(earlier, later, value);
        }
    }

    private static double perFlow(double weight, double left) {
        return Math.abs(weight) > NEGLIGIBLE && left > 0 ? weight / left : 0;
    }

    /** Splits the weight at tau into what had been there, placed one duration further, and what had just come. */
    private void unfold(long trailer, int regime) {
        int last = memory.states - 2 + regime;
        double weight = get(0, last);
        double outOf = memory.get(trailer, DurationMemory.HELD_OUT_OF + regime);
        double share = outOf > 0 ? memory.get(trailer, DurationMemory.HELD + regime) / outOf : 0;
        double held = share > NEGLIGIBLE && Math.abs(weight) > NEGLIGIBLE ? weight * share : 0;
        set(0, last + 2, held);
        set(0, last, weight - held);
    }

    private void spread(long earlier, long later, double value) {
        first = 0;
        second = 0;
        slope = 0;
        for (int i = 0; i < memory.states; i++) {
            boolean even = i % 2 == 0;
            double stayed = get(0, i + 2);
            double flow = memory.get(memory.flows(later), i);
            double left =
                    flow < (even ? leastFlowFirst : leastFlowSecond) ? 0 : flow * (even ? perFlowFirst : perFlowSecond);
            double weight = stayed + left;
            first += even ? weight : 0;
            second += even ? 0 : weight;
            double stayError = value - table(DurationMemory.STAY_MEAN, i);
            double leaveError = value - table(DurationMemory.LEAVE_MEAN, i);
            slope += 2 * stayed * stayError * table(DurationMemory.STAY_RATE, i)
                    + 2 * left * leaveError * table(DurationMemory.LEAVE_RATE, i);
            add(STAYS, i, stayed);
            add(LEAVES, i, left);
            add(STAY_SQUARES, i, stayed * stayError * stayError);
            add(LEAVE_SQUARES, i, left * leaveError * leaveError);
            if (shifted) {
                double pull = memory.get(earlier, i) * pullPerMass;
                add(STAY_ERRORS, i, stayed * stayError);
                add(LEAVE_ERRORS, i, left * leaveError);
                add(PULLS, i, pull);
                weight += pull * (table(DurationMemory.EXPECTED_MEAN, i) - expectedMean);
            }
            set(0, i, weight);
        }
    }

    private double table(int table, int state) {
        return memory.get(memory.table(table), state);
    }

    double get(int table, int state) {
        return sums.get(ValueLayout.JAVA_DOUBLE_UNALIGNED, memory.table(table) + (long) state * Double.BYTES);
    }

    private void set(int table, int state, double value) {
        sums.set(ValueLayout.JAVA_DOUBLE_UNALIGNED, memory.table(table) + (long) state * Double.BYTES, value);
    }

    private void add(int table, int state, double value) {
        set(table, state, get(table, state) + value);
    }
}
