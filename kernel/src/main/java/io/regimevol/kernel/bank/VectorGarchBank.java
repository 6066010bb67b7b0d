package io.regimevol.kernel.bank;

import static io.regimevol.kernel.bank.GarchBank.ALPHA;
import static io.regimevol.kernel.bank.GarchBank.BETA;
import static io.regimevol.kernel.bank.GarchBank.GAMMA;
import static io.regimevol.kernel.bank.GarchBank.LAST_RETURN;
import static io.regimevol.kernel.bank.GarchBank.MU;
import static io.regimevol.kernel.bank.GarchBank.OMEGA;
import static io.regimevol.kernel.bank.GarchBank.PHI;
import static io.regimevol.kernel.bank.GarchBank.SQUARES;
import static io.regimevol.kernel.bank.GarchBank.TAILS;
import static io.regimevol.kernel.bank.GarchBank.VARIANCE;
import static io.regimevol.kernel.bank.GarchBank.VARIANCES;
import static io.regimevol.kernel.bank.GarchBank.WIDTH;
import static io.regimevol.kernel.memory.VectorLanes.LANES;
import static io.regimevol.kernel.memory.VectorLanes.ORDER;
import static io.regimevol.kernel.memory.VectorLanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.regimevol.kernel.math.Log;
import io.regimevol.kernel.memory.OffHeap;
import io.regimevol.kernel.memory.VectorLanes;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** One step of a {@link GarchBank}. */
final class VectorGarchBank {
    private static final long STEP = VectorLanes.BYTES;

    private VectorGarchBank() {}

    static void step(Bank bank) {
        MemorySegment m = bank.memory;
        OffHeap.require(m.isNative());
        long blockBytes = bank.blockBytes;
        long at = 0;
        for (int i = 0; i < bank.returns.length; i = (i | (LANES - 1)) + 1, at += blockBytes) {
            var observed = fromArray(SPECIES, bank.observed, i);
            var gap = observed.fma(-1.0, 1.0);
            var variance = fromMemorySegment(SPECIES, m, at + VARIANCE * STEP, ORDER);
            var mean = fromMemorySegment(SPECIES, m, at + LAST_RETURN * STEP, ORDER)
                    .fma(
                            fromMemorySegment(SPECIES, m, at + PHI * STEP, ORDER),
                            fromMemorySegment(SPECIES, m, at + MU * STEP, ORDER));
            var value = gap.fma(mean, fromArray(SPECIES, bank.returns, i));
            var residual = value.sub(mean);
            var square = residual.mul(residual);
            var standardized = square.div(variance);

            // In a gap the squares are replaced by their expectations.
            var missed = gap.mul(variance);
            var fall = residual.reinterpretAsLongs()
                    .lanewise(VectorOperators.ASHR, 63)
                    .and(square.reinterpretAsLongs())
                    .reinterpretAsDoubles()
                    .add(missed.mul(0.5));
            DoubleVector next = variance.fma(
                    fromMemorySegment(SPECIES, m, at + BETA * STEP, ORDER),
                    fromMemorySegment(SPECIES, m, at + OMEGA * STEP, ORDER));
            next = square.add(missed).fma(fromMemorySegment(SPECIES, m, at + ALPHA * STEP, ORDER), next);
            fall.fma(fromMemorySegment(SPECIES, m, at + GAMMA * STEP, ORDER), next)
                    .intoMemorySegment(m, at + VARIANCE * STEP, ORDER);
            value.intoMemorySegment(m, at + LAST_RETURN * STEP, ORDER);

            fromMemorySegment(SPECIES, m, at + SQUARES * STEP, ORDER)
                    .add(standardized)
                    .intoMemorySegment(m, at + SQUARES * STEP, ORDER);
            var variances = fromMemorySegment(SPECIES, m, at + VARIANCES * STEP, ORDER)
                    .mul(variance.fma(observed, gap))
                    .reinterpretAsLongs();
            variances
                    .and(Log.MANTISSA)
                    .or(Log.ONE)
                    .reinterpretAsDoubles()
                    .intoMemorySegment(m, at + VARIANCES * STEP, ORDER);
            variances
                    .lanewise(VectorOperators.LSHR, 52)
                    .or(Log.TWO_TO_52)
                    .reinterpretAsDoubles()
                    .sub(Log.EXPONENT_OFFSET)
                    .add(fromMemorySegment(SPECIES, m, at + (VARIANCES + 1) * STEP, ORDER))
                    .intoMemorySegment(m, at + (VARIANCES + 1) * STEP, ORDER);
            var tails = fromMemorySegment(SPECIES, m, at + TAILS * STEP, ORDER)
                    .mul(standardized
                            .mul(fromMemorySegment(SPECIES, m, at + WIDTH * STEP, ORDER))
                            .add(1.0))
                    .reinterpretAsLongs();
            tails.and(Log.MANTISSA).or(Log.ONE).reinterpretAsDoubles().intoMemorySegment(m, at + TAILS * STEP, ORDER);
            tails.lanewise(VectorOperators.LSHR, 52)
                    .or(Log.TWO_TO_52)
                    .reinterpretAsDoubles()
                    .sub(Log.EXPONENT_OFFSET)
                    .add(fromMemorySegment(SPECIES, m, at + (TAILS + 1) * STEP, ORDER))
                    .intoMemorySegment(m, at + (TAILS + 1) * STEP, ORDER);
        }
    }
}
