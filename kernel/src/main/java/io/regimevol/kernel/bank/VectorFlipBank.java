package io.regimevol.kernel.bank;

import static io.regimevol.kernel.bank.FlipBank.CONSTANT;
import static io.regimevol.kernel.bank.FlipBank.EXPECTATION;
import static io.regimevol.kernel.bank.FlipBank.GROUP;
import static io.regimevol.kernel.bank.FlipBank.LEVELS;
import static io.regimevol.kernel.bank.FlipBank.LEVEL_FIELDS;
import static io.regimevol.kernel.bank.FlipBank.MASS;
import static io.regimevol.kernel.bank.FlipBank.MASSES;
import static io.regimevol.kernel.bank.FlipBank.ODDS;
import static io.regimevol.kernel.bank.FlipBank.SCALE;
import static io.regimevol.kernel.bank.FlipBank.SHIFTS;
import static io.regimevol.kernel.bank.FlipBank.SLOPE;
import static io.regimevol.kernel.bank.FlipBank.TOP_CONSTANT;
import static io.regimevol.kernel.bank.FlipBank.TOP_SLOPE;
import static io.regimevol.kernel.bank.FlipBank.WEIGHT;
import static io.regimevol.kernel.memory.VectorLanes.LANES;
import static io.regimevol.kernel.memory.VectorLanes.ORDER;
import static io.regimevol.kernel.memory.VectorLanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.regimevol.kernel.math.Exp;
import io.regimevol.kernel.math.Log;
import io.regimevol.kernel.memory.OffHeap;
import io.regimevol.kernel.memory.VectorLanes;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** One step of the instruments from {@code first} to {@code end} of a {@link FlipBank}, in two loops. */
final class VectorFlipBank {
    private static final long STEP = VectorLanes.BYTES;
    private static final long LEVEL = LEVEL_FIELDS * STEP;
    private static final int MOST_LEVELS = FlipBank.MOST_FREQUENCIES + 1;

    private VectorFlipBank() {}

    /** Writes the levels' weights, keeps the log-likelihood, and applies all frequencies but the lowest three. */
    static void begin(FlipBank bank, int first, int end) {
        MemorySegment m = bank.memory;
        OffHeap.require(m.isNative());
        long at = first / LANES * bank.blockBytes;
        long top = bank.frequencies * LEVEL;
        for (int i = first; i < end; i = (i | (LANES - 1)) + 1, at += bank.blockBytes) {
            // Even the smallest block is this long, with its states.
            MemorySegment head = m.asSlice(at, LEVELS * STEP + MOST_LEVELS * LEVEL, 1);
            var observed = fromArray(SPECIES, bank.observed, i);
            var square = fromArray(SPECIES, bank.returns, i);
            square = square.mul(square);
            var mass = fromMemorySegment(SPECIES, head, MASS * STEP, ORDER);
            var scale = fromMemorySegment(SPECIES, head, SCALE * STEP, ORDER).div(mass);
            square.fma(
                            fromMemorySegment(SPECIES, head, TOP_SLOPE * STEP, ORDER),
                            fromMemorySegment(SPECIES, head, TOP_CONSTANT * STEP, ORDER))
                    .fma(observed, fromMemorySegment(SPECIES, head, SHIFTS * STEP, ORDER))
                    .intoMemorySegment(head, SHIFTS * STEP, ORDER);
            var masses = fromMemorySegment(SPECIES, head, MASSES * STEP, ORDER)
                    .mul(mass)
                    .reinterpretAsLongs();
            masses.and(Log.MANTISSA).or(Log.ONE).reinterpretAsDoubles().intoMemorySegment(head, MASSES * STEP, ORDER);
            masses.lanewise(VectorOperators.LSHR, 52)
                    .or(Log.TWO_TO_52)
                    .reinterpretAsDoubles()
                    .sub(Log.EXPONENT_OFFSET)
                    .add(fromMemorySegment(SPECIES, head, (MASSES + 1) * STEP, ORDER))
                    .intoMemorySegment(head, (MASSES + 1) * STEP, ORDER);
            scale.intoMemorySegment(head, (LEVELS + WEIGHT) * STEP + (top & ((MOST_LEVELS - 1) * LEVEL)), ORDER);
            for (long next = 0; next < top; next = (next | (LEVEL - 1)) + 1) {
                long level = LEVELS * STEP + (next & ((MOST_LEVELS - 1) * LEVEL));
                var x = square.fma(
                        fromMemorySegment(SPECIES, head, level + SLOPE * STEP, ORDER),
                        fromMemorySegment(SPECIES, head, level + CONSTANT * STEP, ORDER)
                                .mul(observed));
                // AVX2 has no signed shift of longs.
                var kept = x.sub(Exp.NEGLIGIBLE)
                        .reinterpretAsLongs()
                        .lanewise(VectorOperators.LSHR, 63)
                        .add(-1);
                var rounded = x.fma(Exp.LOG2_E, Exp.ROUNDER);
                var n = rounded.sub(Exp.ROUNDER);
                var r = n.fma(broadcast(SPECIES, -Exp.LN2_LOW), n.fma(broadcast(SPECIES, -Exp.LN2_HIGH), x));
                var r2 = r.mul(r);
                r.fma(Exp.C12, Exp.C11)
                        .fma(r2, r.fma(Exp.C10, Exp.C9))
                        .fma(r2, r.fma(Exp.C8, Exp.C7))
                        .fma(r2, r.fma(Exp.C6, Exp.C5))
                        .fma(r2, r.fma(Exp.C4, Exp.C3))
                        .fma(r2, r.fma(Exp.C2, 1))
                        .fma(r, broadcast(SPECIES, 1.0))
                        .reinterpretAsLongs()
                        .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                        .and(kept)
                        .reinterpretAsDoubles()
                        .mul(scale)
                        .intoMemorySegment(head, level + WEIGHT * STEP, ORDER);
            }
            for (int frequency = 3; frequency < bank.frequencies; frequency++) {
                var odds = fromMemorySegment(SPECIES, head, (LEVELS + ODDS) * STEP + frequency * LEVEL, ORDER);
                int skip = (2 << frequency) | GROUP;
                for (int field = 0; field < 2 * GROUP * bank.groups; field = ((field | skip) + 1) & ~skip) {
                    long low = at + (bank.statesField + field) * STEP;
                    long high = low + ((2 * STEP) << frequency);
                    var a = fromMemorySegment(SPECIES, m, low, ORDER);
                    var b = fromMemorySegment(SPECIES, m, high, ORDER);
                    b.fma(odds, a).intoMemorySegment(m, low, ORDER);
                    a.fma(odds, b).intoMemorySegment(m, high, ORDER);
                }
            }
        }
    }

    /** Applies the lowest three frequencies, weighs the states, and sums them and their variances. */
    static void finish(FlipBank bank, int first, int end) {
        MemorySegment m = bank.memory;
        OffHeap.require(m.isNative());
        long at = first / LANES * bank.blockBytes;
        for (int i = first; i < end; i = (i | (LANES - 1)) + 1, at += bank.blockBytes) {
            MemorySegment head = m.asSlice(at, LEVELS * STEP + 3 * LEVEL, 1);
            var r0 = fromMemorySegment(SPECIES, head, (LEVELS + ODDS) * STEP, ORDER);
            var r1 = fromMemorySegment(SPECIES, head, (LEVELS + ODDS) * STEP + LEVEL, ORDER);
            var r2 = fromMemorySegment(SPECIES, head, (LEVELS + ODDS) * STEP + 2 * LEVEL, ORDER);
            var mass = DoubleVector.zero(SPECIES);
            var expectation = mass;
            for (int group = 0; group < bank.groups; group++) {
                MemorySegment states =
                        m.asSlice(at + (bank.statesField + 2L * GROUP * group) * STEP, 2 * GROUP * STEP, 1);
                MemorySegment weights =
                        m.asSlice(at + (LEVELS + WEIGHT) * STEP + Integer.bitCount(group) * LEVEL, 4 * LEVEL, 1);
                var a0 = fromMemorySegment(SPECIES, states, 0, ORDER);
                var a1 = fromMemorySegment(SPECIES, states, STEP, ORDER);
                var a2 = fromMemorySegment(SPECIES, states, 2 * STEP, ORDER);
                var a3 = fromMemorySegment(SPECIES, states, 3 * STEP, ORDER);
                var a4 = fromMemorySegment(SPECIES, states, 4 * STEP, ORDER);
                var a5 = fromMemorySegment(SPECIES, states, 5 * STEP, ORDER);
                var a6 = fromMemorySegment(SPECIES, states, 6 * STEP, ORDER);
                var a7 = fromMemorySegment(SPECIES, states, 7 * STEP, ORDER);
                var b0 = a1.fma(r0, a0);
                var b1 = a0.fma(r0, a1);
                var b2 = a3.fma(r0, a2);
                var b3 = a2.fma(r0, a3);
                var b4 = a5.fma(r0, a4);
                var b5 = a4.fma(r0, a5);
                var b6 = a7.fma(r0, a6);
                var b7 = a6.fma(r0, a7);
                a0 = b2.fma(r1, b0);
                a1 = b3.fma(r1, b1);
                a2 = b0.fma(r1, b2);
                a3 = b1.fma(r1, b3);
                a4 = b6.fma(r1, b4);
                a5 = b7.fma(r1, b5);
                a6 = b4.fma(r1, b6);
                a7 = b5.fma(r1, b7);
                var w0 = fromMemorySegment(SPECIES, weights, 0, ORDER);
                var w1 = fromMemorySegment(SPECIES, weights, LEVEL, ORDER);
                var w2 = fromMemorySegment(SPECIES, weights, 2 * LEVEL, ORDER);
                var w3 = fromMemorySegment(SPECIES, weights, 3 * LEVEL, ORDER);
                b0 = a4.fma(r2, a0).mul(w0);
                b1 = a5.fma(r2, a1).mul(w1);
                b2 = a6.fma(r2, a2).mul(w1);
                b3 = a7.fma(r2, a3).mul(w2);
                b4 = a0.fma(r2, a4).mul(w1);
                b5 = a1.fma(r2, a5).mul(w2);
                b6 = a2.fma(r2, a6).mul(w2);
                b7 = a3.fma(r2, a7).mul(w3);
                b0.intoMemorySegment(states, 0, ORDER);
                b1.intoMemorySegment(states, STEP, ORDER);
                b2.intoMemorySegment(states, 2 * STEP, ORDER);
                b3.intoMemorySegment(states, 3 * STEP, ORDER);
                b4.intoMemorySegment(states, 4 * STEP, ORDER);
                b5.intoMemorySegment(states, 5 * STEP, ORDER);
                b6.intoMemorySegment(states, 6 * STEP, ORDER);
                b7.intoMemorySegment(states, 7 * STEP, ORDER);
                mass = mass.add(b0.add(b1).add(b2.add(b3))).add(b4.add(b5).add(b6.add(b7)));
                expectation = b0.fma(fromMemorySegment(SPECIES, states, 8 * STEP, ORDER), expectation);
                expectation = b1.fma(fromMemorySegment(SPECIES, states, 9 * STEP, ORDER), expectation);
                expectation = b2.fma(fromMemorySegment(SPECIES, states, 10 * STEP, ORDER), expectation);
                expectation = b3.fma(fromMemorySegment(SPECIES, states, 11 * STEP, ORDER), expectation);
                expectation = b4.fma(fromMemorySegment(SPECIES, states, 12 * STEP, ORDER), expectation);
                expectation = b5.fma(fromMemorySegment(SPECIES, states, 13 * STEP, ORDER), expectation);
                expectation = b6.fma(fromMemorySegment(SPECIES, states, 14 * STEP, ORDER), expectation);
                expectation = b7.fma(fromMemorySegment(SPECIES, states, 15 * STEP, ORDER), expectation);
            }
            mass.intoMemorySegment(head, MASS * STEP, ORDER);
            expectation.intoMemorySegment(head, EXPECTATION * STEP, ORDER);
        }
    }
}
