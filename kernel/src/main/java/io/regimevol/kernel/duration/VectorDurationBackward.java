package io.regimevol.kernel.duration;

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

import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/** The loop of {@link DurationBackward} with one state to a lane. */
final class VectorDurationBackward {
    private VectorDurationBackward() {}

    static void spread(DurationBackward pass, DurationMemory memory, long earlier, long later, double value) {
        MemorySegment segment = memory.segment;
        OffHeap.require(segment.isNative());
        MemorySegment sums = pass.sums;
        OffHeap.require(sums.isNative());
        long span = memory.span;
        long flows = memory.flows(later);
        boolean shifted = pass.shifted;
        DoubleVector even = fromArray(SPECIES, VectorDurationStep.EVEN, 0);
        DoubleVector odd = fromArray(SPECIES, VectorDurationStep.ODD, 0);
        DoubleVector perFlow = even.fma(broadcast(SPECIES, pass.perFlowFirst), odd.mul(pass.perFlowSecond));
        DoubleVector leastFlow = even.fma(broadcast(SPECIES, pass.leastFlowFirst), odd.mul(pass.leastFlowSecond));
        DoubleVector observed = broadcast(SPECIES, value);
        DoubleVector total = DoubleVector.zero(SPECIES);
        DoubleVector slope = total;
        for (int at = 0; at < memory.extent; at += BYTES) {
            DoubleVector stayed = fromMemorySegment(SPECIES, sums, (long) DurationMemory.SHIFT + at, ORDER);
            DoubleVector flow = fromMemorySegment(SPECIES, segment, flows + at, ORDER);
            DoubleVector left = flow.reinterpretAsLongs()
                    .and(leastFlow.sub(flow).reinterpretAsLongs().lanewise(ASHR, 63))
                    .reinterpretAsDoubles()
                    .mul(perFlow);
            DoubleVector weight = stayed.add(left);
            total = total.add(weight);
            DoubleVector stayError =
                    observed.sub(fromMemorySegment(SPECIES, segment, DurationMemory.STAY_MEAN * span + at, ORDER));
            DoubleVector leaveError =
                    observed.sub(fromMemorySegment(SPECIES, segment, DurationMemory.LEAVE_MEAN * span + at, ORDER));
            DoubleVector stayMoment = stayed.mul(stayError);
            DoubleVector leaveMoment = left.mul(leaveError);
            slope = slope.add(stayMoment.fma(
                    fromMemorySegment(SPECIES, segment, DurationMemory.STAY_RATE * span + at, ORDER),
                    leaveMoment.mul(
                            fromMemorySegment(SPECIES, segment, DurationMemory.LEAVE_RATE * span + at, ORDER))));
            fromMemorySegment(SPECIES, sums, DurationBackward.STAYS * span + at, ORDER)
                    .add(stayed)
                    .intoMemorySegment(sums, DurationBackward.STAYS * span + at, ORDER);
            fromMemorySegment(SPECIES, sums, DurationBackward.LEAVES * span + at, ORDER)
                    .add(left)
                    .intoMemorySegment(sums, DurationBackward.LEAVES * span + at, ORDER);
            fromMemorySegment(SPECIES, sums, DurationBackward.STAY_SQUARES * span + at, ORDER)
                    .add(stayMoment.mul(stayError))
                    .intoMemorySegment(sums, DurationBackward.STAY_SQUARES * span + at, ORDER);
            fromMemorySegment(SPECIES, sums, DurationBackward.LEAVE_SQUARES * span + at, ORDER)
                    .add(leaveMoment.mul(leaveError))
                    .intoMemorySegment(sums, DurationBackward.LEAVE_SQUARES * span + at, ORDER);
            if (shifted) {
                fromMemorySegment(SPECIES, sums, DurationBackward.STAY_ERRORS * span + at, ORDER)
                        .add(stayMoment)
                        .intoMemorySegment(sums, DurationBackward.STAY_ERRORS * span + at, ORDER);
                fromMemorySegment(SPECIES, sums, DurationBackward.LEAVE_ERRORS * span + at, ORDER)
                        .add(leaveMoment)
                        .intoMemorySegment(sums, DurationBackward.LEAVE_ERRORS * span + at, ORDER);
                DoubleVector pull =
                        fromMemorySegment(SPECIES, segment, earlier + at, ORDER).mul(pass.pullPerMass);
                fromMemorySegment(SPECIES, sums, DurationBackward.PULLS * span + at, ORDER)
                        .add(pull)
                        .intoMemorySegment(sums, DurationBackward.PULLS * span + at, ORDER);
                fromMemorySegment(SPECIES, segment, DurationMemory.EXPECTED_MEAN * span + at, ORDER)
                        .sub(pass.expectedMean)
                        .fma(pull, weight)
                        .intoMemorySegment(sums, at, ORDER);
            } else {
                weight.intoMemorySegment(sums, at, ORDER);
            }
        }
        if (LANES > 2) {
            total = total.add(total.rearrange(SWAP_1));
            slope = slope.add(slope.rearrange(SWAP_1));
        }
        if (LANES > 4) {
            total = total.add(total.rearrange(SWAP_2));
            slope = slope.add(slope.rearrange(SWAP_2));
        }
        pass.first = total.lane(0);
        pass.second = total.lane(1);
        pass.slope = 2 * (slope.lane(0) + slope.lane(1));
    }
}
