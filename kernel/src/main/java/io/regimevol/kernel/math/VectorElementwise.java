package io.regimevol.kernel.math;

import static io.regimevol.kernel.memory.VectorLanes.LANES;
import static io.regimevol.kernel.memory.VectorLanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/** The whole vectors of {@link Elementwise}. */
final class VectorElementwise {
    private static final long ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

    private VectorElementwise() {}

    /** Takes logarithms or exponentials, and returns how many. Either loop alone would be small enough to inline. */
    static int apply(double[] values, boolean log) {
        int end = SPECIES.loopBound(values.length);
        int logEnd = log ? end : 0;
        for (int i = 0; i < logEnd; i += LANES) {
            // With x = 2^n (1 + f) and 1 + f within a factor sqrt(2) of 1, ln(1 + f) is 2 atanh(f / (2 + f)).
            LongVector bits = fromArray(SPECIES, values, i).reinterpretAsLongs().add(Log.ONE - ROOT_HALF);
            DoubleVector n = bits.lanewise(VectorOperators.LSHR, 52)
                    .or(Log.TWO_TO_52)
                    .reinterpretAsDoubles()
                    .sub(Log.EXPONENT_OFFSET);
            DoubleVector f =
                    bits.and(Log.MANTISSA).add(ROOT_HALF).reinterpretAsDoubles().sub(1.0);
            DoubleVector s = f.div(f.add(2.0));
            DoubleVector z = s.mul(s);
            DoubleVector z2 = z.mul(z);
            DoubleVector series = z.fma(2.0 / 21, 2.0 / 19)
                    .fma(z2, z.fma(2.0 / 17, 2.0 / 15))
                    .fma(z2, z.fma(2.0 / 13, 2.0 / 11))
                    .fma(z2, z.fma(2.0 / 9, 2.0 / 7))
                    .fma(z2, z.fma(2.0 / 5, 2.0 / 3));
            DoubleVector small = series.fma(z, f.neg()).fma(s, n.mul(Exp.LN2_LOW));
            n.fma(broadcast(SPECIES, Exp.LN2_HIGH), small.add(f)).intoArray(values, i);
        }
        for (int i = logEnd; i < end; i += LANES) {
            DoubleVector x = fromArray(SPECIES, values, i);
            DoubleVector rounded = x.fma(Exp.LOG2_E, Exp.ROUNDER);
            DoubleVector n = rounded.sub(Exp.ROUNDER);
            DoubleVector r = n.fma(broadcast(SPECIES, -Exp.LN2_LOW), n.fma(broadcast(SPECIES, -Exp.LN2_HIGH), x));
            DoubleVector r2 = r.mul(r);
            r.fma(Exp.C12, Exp.C11)
                    .fma(r2, r.fma(Exp.C10, Exp.C9))
                    .fma(r2, r.fma(Exp.C8, Exp.C7))
                    .fma(r2, r.fma(Exp.C6, Exp.C5))
                    .fma(r2, r.fma(Exp.C4, Exp.C3))
                    .fma(r2, r.fma(Exp.C2, 1))
                    .fma(r, broadcast(SPECIES, 1.0))
                    .reinterpretAsLongs()
                    .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                    .reinterpretAsDoubles()
                    .intoArray(values, i);
        }
        return end;
    }

    /** The whole vectors of {@link Elementwise#powerLaw}, with the same logarithm. Returns how many values those hold. */
    static int powerLaw(
            double square, double power, double[] precisions, double[] peaks, double[] kernels, double[] logs) {
        int end = SPECIES.loopBound(logs.length);
        for (int i = 0; i < end; i = (i | (LANES - 1)) + 1) {
            LongVector bits = fromArray(SPECIES, precisions, i)
                    .fma(broadcast(SPECIES, square), broadcast(SPECIES, 1.0))
                    .reinterpretAsLongs()
                    .add(Log.ONE - ROOT_HALF);
            DoubleVector n = bits.lanewise(VectorOperators.LSHR, 52)
                    .or(Log.TWO_TO_52)
                    .reinterpretAsDoubles()
                    .sub(Log.EXPONENT_OFFSET);
            DoubleVector f =
                    bits.and(Log.MANTISSA).add(ROOT_HALF).reinterpretAsDoubles().sub(1.0);
            DoubleVector s = f.div(f.add(2.0));
            DoubleVector z = s.mul(s);
            DoubleVector z2 = z.mul(z);
            DoubleVector series = z.fma(2.0 / 21, 2.0 / 19)
                    .fma(z2, z.fma(2.0 / 17, 2.0 / 15))
                    .fma(z2, z.fma(2.0 / 13, 2.0 / 11))
                    .fma(z2, z.fma(2.0 / 9, 2.0 / 7))
                    .fma(z2, z.fma(2.0 / 5, 2.0 / 3));
            DoubleVector small = series.fma(z, f.neg()).fma(s, n.mul(Exp.LN2_LOW));
            DoubleVector kernel = n.fma(broadcast(SPECIES, Exp.LN2_HIGH), small.add(f));
            kernel.intoArray(kernels, i);
            kernel.fma(broadcast(SPECIES, -power), fromArray(SPECIES, peaks, i)).intoArray(logs, i);
        }
        return end;
    }
}
