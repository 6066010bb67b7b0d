package io.regimevol.kernel.math;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import io.regimevol.kernel.memory.Backend;
import io.regimevol.kernel.memory.BlockPool;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * A constant matrix, laid out for products with a vector on the tick path: in panels of four vectors of rows, column
 * after column. It lies off the heap, where vectors do not straddle cache lines, and the collector frees it.
 */
public final class Matrix {
    /** The vectors in a panel's column, and the columns in one turn of the loop. */
    static final int BLOCK = 4;

    private static final int MOST_LANES = 8;

    final MemorySegment values;
    final int rows;
    final int stride;

    /** Copies the first {@code columns} values of each row. */
    public Matrix(List<double[]> source, int columns) {
        Backend.check();
        int height = BLOCK * Backend.LANES;
        rows = source.size();
        stride = Math.ceilDiv(columns, BLOCK) * BLOCK;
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
        return Math.ceilDiv(size, BLOCK * MOST_LANES) * BLOCK * MOST_LANES;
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
        long at = 0;
        for (int row = 0; row < rows; row += BLOCK) {
            double first = 0;
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (int i = 0; i < stride; i++, at += BLOCK) {
                first += values.getAtIndex(JAVA_DOUBLE, at) * vector[i];
                second += values.getAtIndex(JAVA_DOUBLE, at + 1) * vector[i];
                third += values.getAtIndex(JAVA_DOUBLE, at + 2) * vector[i];
                fourth += values.getAtIndex(JAVA_DOUBLE, at + 3) * vector[i];
            }
            into[row] = first;
            into[row + 1] = second;
            into[row + 2] = third;
            into[row + 3] = fourth;
        }
    }
}
