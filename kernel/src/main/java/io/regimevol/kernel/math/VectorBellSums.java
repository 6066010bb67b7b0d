package io.regimevol.kernel.math;

import static io.regimevol.kernel.memory.VectorLanes.LANES;
import static io.regimevol.kernel.memory.VectorLanes.SPECIES;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_0;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_1;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_2;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** {@link BellSums#evaluate} with one bell to a lane. */
final class VectorBellSums {
    private VectorBellSums() {}

    static void evaluate(BellSums bells, double spread, double tilt) {
        DoubleVector sum = DoubleVector.zero(SPECIES);
        DoubleVector first = sum;
        DoubleVector second = sum;
        for (int i = 0; i < bells.size; i = (i | (LANES - 1)) + 1) {
            DoubleVector precision = fromArray(SPECIES, bells.precisions, i);
            DoubleVector x = precision.fma(
                    broadcast(SPECIES, -spread),
                    fromArray(SPECIES, bells.variances, i).mul(-tilt));
            DoubleVector rounded = x.fma(Exp.LOG2_E, Exp.ROUNDER);
            DoubleVector n = rounded.sub(Exp.ROUNDER);
            DoubleVector r = n.fma(broadcast(SPECIES, -Exp.LN2_LOW), n.fma(broadcast(SPECIES, -Exp.LN2_HIGH), x));
            DoubleVector r2 = r.mul(r);
            DoubleVector bell = r.fma(Exp.C12, Exp.C11)
                    .fma(r2, r.fma(Exp.C10, Exp.C9))
                    .fma(r2, r.fma(Exp.C8, Exp.C7))
                    .fma(r2, r.fma(Exp.C6, Exp.C5))
                    .fma(r2, r.fma(Exp.C4, Exp.C3))
                    .fma(r2, r.fma(Exp.C2, 1))
                    .fma(r, broadcast(SPECIES, 1.0))
                    .reinterpretAsLongs()
                    .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                    .and(broadcast(SPECIES, BellSums.NEGLIGIBLE)
                            .sub(x)
                            .reinterpretAsLongs()
                            .lanewise(VectorOperators.ASHR, 63))
                    .reinterpretAsDoubles();
            DoubleVector height = fromArray(SPECIES, bells.heights, i);
            sum = bell.fma(height, sum);
            height = height.mul(precision);
            first = bell.fma(height, first);
            second = bell.fma(height.mul(precision), second);
        }
        sum = sum.add(sum.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
        first = first.add(first.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
        second = second.add(second.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
        if (LANES > 2) {
            sum = sum.add(sum.rearrange(SWAP_1));
            first = first.add(first.rearrange(SWAP_1));
            second = second.add(second.rearrange(SWAP_1));
        }
        if (LANES > 4) {
            sum = sum.add(sum.rearrange(SWAP_2));
            first = first.add(first.rearrange(SWAP_2));
            second = second.add(second.rearrange(SWAP_2));
        }
        bells.sum = sum.lane(0);
        bells.overVariance = first.lane(0);
        bells.overSquare = second.lane(0);
    }
}
