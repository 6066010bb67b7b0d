package io.regimevol.kernel.duration;

import io.regimevol.kernel.memory.Backend;
import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * The off-heap block of a duration filter, and the sums that its loops hand back. Offsets are in bytes.
 *
 * <p>Tables come first, with one entry for each state that is moved from. Then come the rows, one for each remembered
 * period: the unnormalised masses, the flow out of each earlier state into the other regime, and a trailer.
 */
final class DurationMemory {
    static final int STAY_WEIGHT = 0;
    static final int STAY_RATE = 1;
    static final int LEAVE_WEIGHT = 2;
    static final int LEAVE_RATE = 3;
    static final int STAY_MEAN = 4;
    static final int LEAVE_MEAN = 5;
    static final int EXPECTED_MEAN = 6;
    private static final int TABLES = 7;

    /** Places in a trailer. The first three are pairs: the flows' sum, and the part of the mass at tau that was there. */
    static final int LEFT = 0;

    static final int HELD = 2;
    static final int HELD_OUT_OF = 4;
    static final int TOTAL = 6;

    /** Weights carry this power of two, so that a tiny mass times a tiny weight is still a normal number. */
    static final int BOOST_BITS = 900;

    static final double BOOST = 0x1p900;
    static final double UNBOOST = 0x1p-900;

    /** The bytes by which staying shifts a mass. */
    static final int SHIFT = 2 * Double.BYTES;

    /** The most bytes of a table that one call of a vector loop covers. */
    static final int SLICE = 2048;

    private static final int LINE = 8;

    final MemorySegment segment;
    final int states;

    /** The bytes that a loop covers: the states, padded to whole vectors. With at least two, every loop goes round. */
    final int extent;

    /** The bytes of a table: whole cache lines, with room for the shift. */
    final int span;

    final int rowBytes;

    /** Whether a backward pass will read the flows and trailers. */
    final boolean recording;

    /** What multiplies the squared value in the log density at duration 1. */
    double firstRate;

    double secondRate;

    double total;
    double intoFirst;
    double intoSecond;
    double leftFirst;
    double leftSecond;
    double expectedMean;

    DurationMemory(OffHeap owner, int states, int rows, boolean recording) {
        this.recording = recording;
        this.states = states;
        extent = Math.max(2, Math.ceilDiv(states, Backend.LANES)) * Backend.LANES * Double.BYTES;
        span = span(states);
        rowBytes = rowBytes(states);
        // The loops take slices of constant length, which may reach past the last row.
        segment = owner.doubles((TABLES * (long) span + (long) rows * rowBytes + SLICE) / Double.BYTES);
    }

    private static int span(int states) {
        return (Math.max(2, Math.ceilDiv(states, LINE)) + 1) * LINE * Double.BYTES;
    }

    static int rowBytes(int states) {
        return 2 * span(states) + LINE * Double.BYTES;
    }

    long table(int table) {
        return (long) table * span;
    }

    long row(int row) {
        return table(TABLES) + (long) row * rowBytes;
    }

    long flows(long row) {
        return row + span;
    }

    long trailer(long row) {
        return row + 2L * span;
    }

    double get(long base, int index) {
        return segment.get(ValueLayout.JAVA_DOUBLE_UNALIGNED, base + (long) index * Double.BYTES);
    }

    void set(long base, int index, double value) {
        segment.set(ValueLayout.JAVA_DOUBLE_UNALIGNED, base + (long) index * Double.BYTES, value);
    }

    /** Notes the sums of one half of a step with means. The stayers' half comes first. */
    void keepSums(boolean leaving, double first, double second) {
        if (leaving) {
            leftFirst = first;
            leftSecond = second;
            intoFirst = second;
            intoSecond = first;
            total += first + second;
        } else {
            total = first + second;
        }
    }

    void load(DurationEmissions emissions) {
        DurationChain chain = emissions.chain;
        for (int i = 0; i < states; i++) {
            double staying = emissions.deviations[chain.afterStaying(i)];
            double leaving = emissions.deviations[DurationChain.afterLeaving(i)];
            set(table(STAY_WEIGHT), i, BOOST * chain.stay[i] * (emissions.narrowest / staying));
            set(table(STAY_RATE), i, -0.5 / (staying * staying));
            set(table(LEAVE_WEIGHT), i, BOOST * chain.leave[i] * (emissions.narrowest / leaving));
            set(table(LEAVE_RATE), i, -0.5 / (leaving * leaving));
            set(table(STAY_MEAN), i, emissions.stayMeans[i]);
            set(table(LEAVE_MEAN), i, emissions.leaveMeans[i]);
            set(table(EXPECTED_MEAN), i, emissions.expectedMeans[i]);
        }
        firstRate = get(table(LEAVE_RATE), 1);
        secondRate = get(table(LEAVE_RATE), 0);
    }
}
