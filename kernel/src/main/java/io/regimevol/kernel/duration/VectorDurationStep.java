package io.regimevol.kernel.duration;

import static io.regimevol.kernel.duration.DurationMemory.SLICE;
import static io.regimevol.kernel.memory.VectorLanes.BYTES;
import static io.regimevol.kernel.memory.VectorLanes.LANES;
import static io.regimevol.kernel.memory.VectorLanes.ORDER;
import static io.regimevol.kernel.memory.VectorLanes.SPECIES;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_1;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_2;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;

import io.regimevol.kernel.math.Exp;
import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link DurationStep} with one state to a lane. A density's power of two is added to the exponent of the finished
 * product as an integer, so an underflow shows as small bits and no subnormal number is ever formed.
 */
final class VectorDurationStep {
    static final double[] EVEN = {1, 0, 1, 0, 1, 0, 1, 0};
    static final double[] ODD = {0, 1, 0, 1, 0, 1, 0, 1};

    /** Rounds as {@link Exp#ROUNDER} does, and takes the weights' boost off the exponent as well. */
    private static final double ROUNDER = Exp.ROUNDER - DurationMemory.BOOST_BITS;

    /**
     * A log density is raised to about -700 by an integer minimum on its upper half, since the bits of negative doubles
     * grow with their size. The lower half is left as it is.
     */
    private static final long LOWEST_LOG = Double.doubleToLongBits(-700) | Integer.MAX_VALUE;

    private static final VectorSpecies<Long> WORDS = SPECIES.withLanes(long.class);
    private static final long TINY_BITS = Double.doubleToLongBits(DurationChain.TINY);

    /** Masks are fastest, but C2 boxes them at two lanes on x86. There a sign bit selects. */
    private static final boolean MASKS = LANES > 2;

    private VectorDurationStep() {}

    /** Takes the states from a byte offset on, as far as a slice goes, and adds to the memory's sums. */
    static void centred(
            DurationMemory memory, long from, long to, int start, double square, double first, double second) {
        MemorySegment segment = memory.segment;
        OffHeap.require(segment.isNative());
        MemorySegment stayWeights = segment.asSlice(memory.table(DurationMemory.STAY_WEIGHT) + start, SLICE, 1);
        MemorySegment rates = segment.asSlice(memory.table(DurationMemory.STAY_RATE) + start, SLICE, 1);
        MemorySegment leaveWeights = segment.asSlice(memory.table(DurationMemory.LEAVE_WEIGHT) + start, SLICE, 1);
        MemorySegment masses = segment.asSlice(from + start, SLICE, 1);
        MemorySegment flows = segment.asSlice(memory.flows(to) + start, SLICE, 1);
        MemorySegment stayers = segment.asSlice(to + DurationMemory.SHIFT + start, SLICE, 1);
        int bytes = Math.min(memory.extent - start, SLICE);
        DoubleVector factors = fromArray(SPECIES, EVEN, 0)
                .fma(broadcast(SPECIES, first), fromArray(SPECIES, ODD, 0).mul(second));
        var lowest = LongVector.broadcast(WORDS, LOWEST_LOG).reinterpretAsInts();
        DoubleVector sum = DoubleVector.zero(SPECIES);
        DoubleVector left = sum;
        for (int i = 0; i < bytes; i = (i | (BYTES - 1)) + 1) {
            long at = i & (SLICE - BYTES);
            DoubleVector stayedLog =
                    fromMemorySegment(SPECIES, rates, at, ORDER).mul(square);
            stayedLog = stayedLog.reinterpretAsInts().min(lowest).reinterpretAsDoubles();
            DoubleVector stayedRounded = stayedLog.fma(Exp.LOG2_E, ROUNDER);
            DoubleVector n = stayedRounded.sub(ROUNDER);
            DoubleVector r =
                    n.fma(broadcast(SPECIES, -Exp.LN2_LOW), n.fma(broadcast(SPECIES, -Exp.LN2_HIGH), stayedLog));
            DoubleVector r2 = r.mul(r);
            DoubleVector density = r.fma(Exp.C12, Exp.C11)
                    .fma(r2, r.fma(Exp.C10, Exp.C9))
                    .fma(r2, r.fma(Exp.C8, Exp.C7))
                    .fma(r2, r.fma(Exp.C6, Exp.C5))
                    .fma(r2, r.fma(Exp.C4, Exp.C3))
                    .fma(r2, r.fma(Exp.C2, 1))
                    .fma(r, broadcast(SPECIES, 1.0));
            // The masses are loaded last: held through the polynomial, they would spill to the unaligned stack.
            DoubleVector mass = fromMemorySegment(SPECIES, masses, at, ORDER);
            DoubleVector flow = mass.mul(fromMemorySegment(SPECIES, leaveWeights, at, ORDER));
            flow.intoMemorySegment(flows, at, ORDER);
            left = left.add(flow);
            LongVector stayedBits = density.mul(mass.mul(fromMemorySegment(SPECIES, stayWeights, at, ORDER))
                            .mul(factors))
                    .reinterpretAsLongs()
                    .add(stayedRounded.reinterpretAsLongs().lanewise(LSHL, 52));
            DoubleVector stayed = (MASKS
                            ? stayedBits.blend(0, stayedBits.compare(LT, TINY_BITS))
                            : stayedBits.and(LongVector.broadcast(WORDS, TINY_BITS)
                                    .sub(stayedBits)
                                    .lanewise(ASHR, 63)))
                    .reinterpretAsDoubles();
            stayed.intoMemorySegment(stayers, at, ORDER);
            sum = sum.add(stayed);
        }
        if (LANES > 2) {
            sum = sum.add(sum.rearrange(SWAP_1));
            left = left.add(left.rearrange(SWAP_1));
        }
        if (LANES > 4) {
            sum = sum.add(sum.rearrange(SWAP_2));
            left = left.add(left.rearrange(SWAP_2));
        }
        memory.total += sum.lane(0) + sum.lane(1);
        memory.leftFirst += left.lane(0);
        memory.leftSecond += left.lane(1);
    }

    static void shifted(DurationMemory memory, long from, long to, double value, double inverse, boolean leaving) {
        MemorySegment segment = memory.segment;
        OffHeap.require(segment.isNative());
        long weights = memory.table(leaving ? DurationMemory.LEAVE_WEIGHT : DurationMemory.STAY_WEIGHT);
        long rates = memory.table(leaving ? DurationMemory.LEAVE_RATE : DurationMemory.STAY_RATE);
        long means = memory.table(leaving ? DurationMemory.LEAVE_MEAN : DurationMemory.STAY_MEAN);
        long expectedMeans = memory.table(DurationMemory.EXPECTED_MEAN);
        long target = leaving ? memory.flows(to) : to + DurationMemory.SHIFT;
        var lowest = LongVector.broadcast(WORDS, LOWEST_LOG).reinterpretAsInts();
        DoubleVector sum = DoubleVector.zero(SPECIES);
        DoubleVector expected = sum;
        for (int at = 0; at < memory.extent; at = (at | (BYTES - 1)) + 1) {
            DoubleVector mass = fromMemorySegment(SPECIES, segment, from + at, ORDER);
            expected = mass.fma(fromMemorySegment(SPECIES, segment, expectedMeans + at, ORDER), expected);
            DoubleVector error =
                    fromMemorySegment(SPECIES, segment, means + at, ORDER).sub(value);
            DoubleVector movedLog = error.mul(error).mul(fromMemorySegment(SPECIES, segment, rates + at, ORDER));
            movedLog = movedLog.reinterpretAsInts().min(lowest).reinterpretAsDoubles();
            DoubleVector movedRounded = movedLog.fma(Exp.LOG2_E, ROUNDER);
            DoubleVector n = movedRounded.sub(ROUNDER);
            DoubleVector r =
                    n.fma(broadcast(SPECIES, -Exp.LN2_LOW), n.fma(broadcast(SPECIES, -Exp.LN2_HIGH), movedLog));
            DoubleVector r2 = r.mul(r);
            LongVector movedBits = r.fma(Exp.C12, Exp.C11)
                    .fma(r2, r.fma(Exp.C10, Exp.C9))
                    .fma(r2, r.fma(Exp.C8, Exp.C7))
                    .fma(r2, r.fma(Exp.C6, Exp.C5))
                    .fma(r2, r.fma(Exp.C4, Exp.C3))
                    .fma(r2, r.fma(Exp.C2, 1))
                    .fma(r, broadcast(SPECIES, 1.0))
                    .mul(mass.mul(fromMemorySegment(SPECIES, segment, weights + at, ORDER))
                            .mul(inverse))
                    .reinterpretAsLongs()
                    .add(movedRounded.reinterpretAsLongs().lanewise(LSHL, 52));
            DoubleVector moved = (MASKS
                            ? movedBits.blend(0, movedBits.compare(LT, TINY_BITS))
                            : movedBits.and(LongVector.broadcast(WORDS, TINY_BITS)
                                    .sub(movedBits)
                                    .lanewise(ASHR, 63)))
                    .reinterpretAsDoubles();
            moved.intoMemorySegment(segment, target + at, ORDER);
            sum = sum.add(moved);
        }
        if (LANES > 2) {
            sum = sum.add(sum.rearrange(SWAP_1));
            expected = expected.add(expected.rearrange(SWAP_1));
        }
        if (LANES > 4) {
            sum = sum.add(sum.rearrange(SWAP_2));
            expected = expected.add(expected.rearrange(SWAP_2));
        }
        memory.keepSums(leaving, sum.lane(0), sum.lane(1));
        memory.expectedMean = (expected.lane(0) + expected.lane(1)) * inverse;
    }
}
