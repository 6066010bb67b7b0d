package io.regimevol.kernel.bank;

import static io.regimevol.kernel.bank.FlipBank.EXPECTATION;
import static io.regimevol.kernel.bank.FlipBank.MASS;
import static io.regimevol.kernel.bank.FlipBank.MASSES;
import static io.regimevol.kernel.bank.FlipBank.SCALE;
import static io.regimevol.kernel.bank.FlipBank.SHIFTS;
import static io.regimevol.kernel.bank.FlipBank.TOP_CONSTANT;
import static io.regimevol.kernel.bank.FlipBank.TOP_SLOPE;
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

/** One step of one block of a {@link FlipBank}. */
final class VectorFlipBank {
    private static final long STEP = VectorLanes.BYTES;

    private VectorFlipBank() {}

    static void step(FlipBank bank, int first) {
        MemorySegment m = bank.memory;
        OffHeap.require(m.isNative());
        long at = first / LANES * bank.blockBytes;
        long states = at + bank.statesField * STEP;
        long weights = bank.scratch;
        int count = 1 << bank.frequencies;
        var observed = fromArray(SPECIES, bank.observed, first);
        var square = fromArray(SPECIES, bank.returns, first);
        square = square.mul(square);
        var scale = fromMemorySegment(SPECIES, m, at + SCALE * STEP, ORDER)
                .div(fromMemorySegment(SPECIES, m, at + MASS * STEP, ORDER));
        for (int level = 0; level <= bank.frequencies; level++) {
            long terms = at + (bank.termsField + 2L * level) * STEP;
            var x = square.fma(
                            fromMemorySegment(SPECIES, m, terms + STEP, ORDER),
                            fromMemorySegment(SPECIES, m, terms, ORDER))
                    .mul(observed);
            var kept = broadcast(SPECIES, Exp.NEGLIGIBLE)
                    .sub(x)
                    .reinterpretAsLongs()
                    .lanewise(VectorOperators.ASHR, 63);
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
                    .intoMemorySegment(m, weights + level * STEP, ORDER);
        }
        for (int bit = 1; bit < count; bit *= 2) {
            var odds = fromMemorySegment(
                    SPECIES, m, at + (FlipBank.ODDS + Integer.numberOfTrailingZeros(bit)) * STEP, ORDER);
            for (int state = 0; state < count; state = ((state | bit) + 1) & ~bit) {
                long low = states + state * STEP;
                long high = low + bit * STEP;
                var a = fromMemorySegment(SPECIES, m, low, ORDER);
                var b = fromMemorySegment(SPECIES, m, high, ORDER);
                b.fma(odds, a).intoMemorySegment(m, low, ORDER);
                a.fma(odds, b).intoMemorySegment(m, high, ORDER);
            }
        }
        var mass = DoubleVector.zero(SPECIES);
        var expectation = mass;
        for (int state = 0; state < count; state++) {
            long here = states + state * STEP;
            var weighed = fromMemorySegment(SPECIES, m, here, ORDER)
                    .mul(fromMemorySegment(SPECIES, m, weights + Integer.bitCount(state) * STEP, ORDER));
            weighed.intoMemorySegment(m, here, ORDER);
            mass = mass.add(weighed);
            expectation = weighed.fma(fromMemorySegment(SPECIES, m, here + count * STEP, ORDER), expectation);
        }
        mass.intoMemorySegment(m, at + MASS * STEP, ORDER);
        expectation.div(mass).intoMemorySegment(m, at + EXPECTATION * STEP, ORDER);
        square.fma(
                        fromMemorySegment(SPECIES, m, at + TOP_SLOPE * STEP, ORDER),
                        fromMemorySegment(SPECIES, m, at + TOP_CONSTANT * STEP, ORDER))
                .fma(observed, fromMemorySegment(SPECIES, m, at + SHIFTS * STEP, ORDER))
                .intoMemorySegment(m, at + SHIFTS * STEP, ORDER);
        var masses = fromMemorySegment(SPECIES, m, at + MASSES * STEP, ORDER)
                .mul(mass)
                .reinterpretAsLongs();
        masses.and(Log.MANTISSA).or(Log.ONE).reinterpretAsDoubles().intoMemorySegment(m, at + MASSES * STEP, ORDER);
        masses.lanewise(VectorOperators.LSHR, 52)
                .or(Log.TWO_TO_52)
                .reinterpretAsDoubles()
                .sub(Log.EXPONENT_OFFSET)
                .add(fromMemorySegment(SPECIES, m, at + (MASSES + 1) * STEP, ORDER))
                .intoMemorySegment(m, at + (MASSES + 1) * STEP, ORDER);
    }
}
