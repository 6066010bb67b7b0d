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
    private static final long BLOCK_BYTES = (long) Matrix.BLOCK * Matrix.BLOCK * BYTES;

    private VectorMatrix() {}

    static void multiply(Matrix matrix, double[] vector, double[] into) {
        MemorySegment values = matrix.values;
        OffHeap.require(values.isNative());
        long at = 0;
        for (int row = 0; row < matrix.rows; row = (row | (Matrix.BLOCK * LANES - 1)) + 1) {
            DoubleVector a = DoubleVector.zero(SPECIES);
            DoubleVector b = a;
            DoubleVector c = a;
            DoubleVector d = a;
            DoubleVector a2 = a;
            DoubleVector b2 = a;
            DoubleVector c2 = a;
            DoubleVector d2 = a;
            for (int i = 0; i < matrix.stride; i = (i | (Matrix.BLOCK - 1)) + 1) {
                MemorySegment block = values.asSlice(at, BLOCK_BYTES, 1);
                at += BLOCK_BYTES;
                DoubleVector x = broadcast(SPECIES, vector[i]);
                a = fromMemorySegment(SPECIES, block, 0, ORDER).fma(x, a);
                b = fromMemorySegment(SPECIES, block, BYTES, ORDER).fma(x, b);
                c = fromMemorySegment(SPECIES, block, 2L * BYTES, ORDER).fma(x, c);
                d = fromMemorySegment(SPECIES, block, 3L * BYTES, ORDER).fma(x, d);
                x = broadcast(SPECIES, vector[i + 1]);
                a2 = fromMemorySegment(SPECIES, block, 4L * BYTES, ORDER).fma(x, a2);
                b2 = fromMemorySegment(SPECIES, block, 5L * BYTES, ORDER).fma(x, b2);
                c2 = fromMemorySegment(SPECIES, block, 6L * BYTES, ORDER).fma(x, c2);
                d2 = fromMemorySegment(SPECIES, block, 7L * BYTES, ORDER).fma(x, d2);
                x = broadcast(SPECIES, vector[i + 2]);
                a = fromMemorySegment(SPECIES, block, 8L * BYTES, ORDER).fma(x, a);
                b = fromMemorySegment(SPECIES, block, 9L * BYTES, ORDER).fma(x, b);
                c = fromMemorySegment(SPECIES, block, 10L * BYTES, ORDER).fma(x, c);
                d = fromMemorySegment(SPECIES, block, 11L * BYTES, ORDER).fma(x, d);
                x = broadcast(SPECIES, vector[i + 3]);
                a2 = fromMemorySegment(SPECIES, block, 12L * BYTES, ORDER).fma(x, a2);
                b2 = fromMemorySegment(SPECIES, block, 13L * BYTES, ORDER).fma(x, b2);
                c2 = fromMemorySegment(SPECIES, block, 14L * BYTES, ORDER).fma(x, c2);
                d2 = fromMemorySegment(SPECIES, block, 15L * BYTES, ORDER).fma(x, d2);
            }
            a.add(a2).intoArray(into, row);
            b.add(b2).intoArray(into, row + LANES);
            c.add(c2).intoArray(into, row + 2 * LANES);
            d.add(d2).intoArray(into, row + 3 * LANES);
        }
    }
}
