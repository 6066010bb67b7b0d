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

/** {@link MixtureTail#evaluate} with one component to a lane. */
final class VectorMixtureTail {
    /** Beyond this many deviations a tail is below 1e-305, and is taken as zero. */
    private static final double FARTHEST = 37.4;

    private static final long ONE = Double.doubleToLongBits(1);

    private VectorMixtureTail() {}

    static void evaluate(MixtureTail mixture, double value, double sign) {
        double[] c = Gaussian.TAIL;
        DoubleVector tail = DoubleVector.zero(SPECIES);
        DoubleVector density = tail;
        DoubleVector slope = tail;
        for (int i = 0; i < mixture.size; i += LANES) {
            DoubleVector inverse = fromArray(SPECIES, mixture.inverseDeviations, i);
            DoubleVector z =
                    fromArray(SPECIES, mixture.means, i).mul(-sign).add(value).mul(inverse);
            DoubleVector distance = z.abs();
            var near = distance.sub(FARTHEST).reinterpretAsLongs().lanewise(VectorOperators.ASHR, 63);

            DoubleVector x = distance.mul(distance).mul(-0.5);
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
                    .and(near)
                    .reinterpretAsDoubles();

            DoubleVector t = broadcast(SPECIES, 4.0).div(distance.add(4.0));
            DoubleVector u = t.fma(2.0, -1.0);
            DoubleVector u2 = u.mul(u);
            DoubleVector lower = u.fma(c[21], c[20])
                    .fma(u2, u.fma(c[19], c[18]))
                    .fma(u2, u.fma(c[17], c[16]))
                    .fma(u2, u.fma(c[15], c[14]))
                    .fma(u2, u.fma(c[13], c[12]))
                    .fma(u2, u.fma(c[11], c[10]))
                    .fma(u2, u.fma(c[9], c[8]))
                    .fma(u2, u.fma(c[7], c[6]))
                    .fma(u2, u.fma(c[5], c[4]))
                    .fma(u2, u.fma(c[3], c[2]))
                    .fma(u2, u.fma(c[1], c[0]))
                    .mul(t.mul(bell));
            DoubleVector weight = fromArray(SPECIES, mixture.weights, i);
            // Above the mean, the tail is one less the mirrored tail.
            var above = z.neg()
                    .reinterpretAsLongs()
                    .lanewise(VectorOperators.ASHR, 63)
                    .and(ONE)
                    .reinterpretAsDoubles();
            tail = lower.fma(above.fma(-2.0, 1.0), above).fma(weight, tail);
            DoubleVector height = weight.mul(inverse).mul(bell);
            density = density.add(height);
            slope = height.mul(z).fma(inverse, slope);
        }
        tail = tail.add(tail.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
        density = density.add(density.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
        slope = slope.add(slope.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
        if (LANES > 2) {
            tail = tail.add(tail.rearrange(SWAP_1));
            density = density.add(density.rearrange(SWAP_1));
            slope = slope.add(slope.rearrange(SWAP_1));
        }
        if (LANES > 4) {
            tail = tail.add(tail.rearrange(SWAP_2));
            density = density.add(density.rearrange(SWAP_2));
            slope = slope.add(slope.rearrange(SWAP_2));
        }
        mixture.tail = tail.lane(0);
        mixture.density = Gaussian.PEAK_DENSITY * density.lane(0);
        mixture.densitySlope = -Gaussian.PEAK_DENSITY * slope.lane(0);
    }
}
