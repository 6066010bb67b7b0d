package io.regimevol.kernel.math;

import static io.regimevol.kernel.memory.VectorLanes.BYTES;
import static io.regimevol.kernel.memory.VectorLanes.LANES;
import static io.regimevol.kernel.memory.VectorLanes.ORDER;
import static io.regimevol.kernel.memory.VectorLanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/** {@link Matrix#multiply} with one row to a lane. */
final class VectorMatrix {
    private static final long BLOCK_BYTES = (long) Matrix.BLOCK * BYTES;

    private VectorMatrix() {}

    static void multiply(Matrix matrix, double[] vector, double[] into) {
        MemorySegment values = matrix.values;
        OffHeap.require(values.isNative());
        long at = 0;
        for (int row = 0; row < matrix.rows; row = (row | (LANES - 1)) + 1) {
            DoubleVector a = DoubleVector.zero(SPECIES);
            DoubleVector b = a;
            DoubleVector c = a;
            DoubleVector d = a;
            DoubleVector e = a;
            DoubleVector f = a;
            DoubleVector g = a;
            DoubleVector h = a;
            for (int i = 0; i < matrix.stride; i = (i | (Matrix.BLOCK - 1)) + 1) {
                MemorySegment block = values.asSlice(at, BLOCK_BYTES, 1);
                at += BLOCK_BYTES;
                a = fromMemorySegment(SPECIES, block, 0, ORDER).fma(broadcast(SPECIES, vector[i]), a);
                b = fromMemorySegment(SPECIES, block, BYTES, ORDER).fma(broadcast(SPECIES, vector[i + 1]), b);
                c = fromMemorySegment(SPECIES, block, 2L * BYTES, ORDER).fma(broadcast(SPECIES, vector[i + 2]), c);
                d = fromMemorySegment(SPECIES, block, 3L * BYTES, ORDER).fma(broadcast(SPECIES, vector[i + 3]), d);
                e = fromMemorySegment(SPECIES, block, 4L * BYTES, ORDER).fma(broadcast(SPECIES, vector[i + 4]), e);
                f = fromMemorySegment(SPECIES, block, 5L * BYTES, ORDER).fma(broadcast(SPECIES, vector[i + 5]), f);
                g = fromMemorySegment(SPECIES, block, 6L * BYTES, ORDER).fma(broadcast(SPECIES, vector[i + 6]), g);
                h = fromMemorySegment(SPECIES, block, 7L * BYTES, ORDER).fma(broadcast(SPECIES, vector[i + 7]), h);
            }
            a.add(b).add(c.add(d)).add(e.add(f).add(g.add(h))).intoArray(into, row);
        }
    }
}
