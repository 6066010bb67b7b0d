package io.regimevol.kernel.math;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import io.regimevol.kernel.memory.Backend;
import io.regimevol.kernel.memory.BlockPool;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * A constant matrix, laid out for products with a vector on the tick path: in panels of one row per lane, column after
 * column. The product is bound by memory, so little is padded. It lies off the heap, where vectors do not straddle cache
 * lines, and the collector frees it.
 */
public final class Matrix {
    /** The columns of one turn of the loop, which are also the most lanes. */
    static final int BLOCK = 8;

    final MemorySegment values;
    final int rows;
    final int stride;

    /** Copies the first {@code columns} values of each row. */
    public Matrix(List<double[]> source, int columns) {
        Backend.check();
        int height = Backend.LANES;
        rows = source.size();
        stride = padded(columns);
        double[] panels = new double[Math.ceilDiv(rows, height) * height * stride];
        for (int row = 0; row < rows; row++) {
            double[] line = source.get(row);
            int start = row / height * height * stride + row % height;
            for (int column = 0; column < columns; column++) {
                panels[start + column * height] = line[column];
            }
        }
        values = BlockPool.take((long) panels.length * Double.BYTES);
        MemorySegment.copy(panels, 0, values, JAVA_DOUBLE, 0, panels.length);
    }

    /** Returns the length of an array that holds a vector of this size. What lies beyond the size must be finite. */
    public static int padded(int size) {
        return Math.ceilDiv(size, BLOCK) * BLOCK;
    }

    public int rows() {
        return rows;
    }

    /** Writes the product with a vector. Both arrays are {@link #padded}. */
    public void multiply(double[] vector, double[] into) {
        if (Backend.VECTOR) {
            VectorMatrix.multiply(this, vector, into);
            return;
        }
        for (int row = 0; row < rows; row++) {
            long start = (long) row * stride;
            double even = 0;
            double odd = 0;
            for (int i = 0; i < stride; i += 2) {
                even += values.getAtIndex(JAVA_DOUBLE, start + i) * vector[i];
                odd += values.getAtIndex(JAVA_DOUBLE, start + i + 1) * vector[i + 1];
            }
            into[row] = even + odd;
        }
    }
}
