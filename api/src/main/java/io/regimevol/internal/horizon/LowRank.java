package io.regimevol.internal.horizon;

import io.regimevol.internal.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * A matrix whose neighbouring rows are nearly alike, as a short sum of columns times rows. It is Gaussian elimination
 * that stops once no entry is above a tolerance, and that brings a row up to date only when it needs it.
 */
final class LowRank {
    /** The columns that are kept up to date, to tell which row has the most left in it. */
    private static final int PROBES = 16;

    final List<double[]> columns = new ArrayList<>();
    final List<double[]> rows = new ArrayList<>();

    private final double[][] matrix;
    private final double tolerance;
    private final int[] probed;
    private final double[][] probes;
    private final double[] rest;

    LowRank(double[][] matrix, double tolerance) {
        this.matrix = matrix;
        this.tolerance = tolerance;
        int width = matrix[0].length;
        rest = new double[width];
        probed = new int[Math.min(PROBES, width)];
        probes = new double[probed.length][];
        for (int probe = 0; probe < probed.length; probe++) {
            // Steps of the golden ratio fall into no pattern of the states' numbers.
            probed[probe] = probe == 1 ? width - 1 : (int) (width * (probe * 0.6180339887498949 % 1));
            probes[probe] = column(probed[probe]);
        }
        boolean found = true;
        while (found) {
            found = take(fullestRow());
        }
        // The probes can miss what is left in other columns. A row's neighbours show that about as well as it does.
        for (int row = matrix.length - 1; row >= 0; row -= 2) {
            take(row);
        }
    }

    private int fullestRow() {
        return Vectors.placeOfLargest(probes[
                Vectors.placeOfLargest(Vectors.generate(probes.length, probe -> Vectors.largest(probes[probe])))]);
    }

    /** Takes out one more term, unless this row is already within the tolerance. */
    private boolean take(int start) {
        int pivot = largestLeftIn(start);
        if (!(Math.abs(rest[pivot]) > tolerance)) {
            return false;
        }
        // The larger the pivot, the fewer the terms, so this moves to the best row of that column.
        int best = Vectors.placeOfLargest(column(pivot));
        pivot = best == start ? pivot : largestLeftIn(best);
        double[] column = column(pivot);
        double[] row = rest.clone();
        Vectors.scale(row, 1 / rest[pivot]);
        columns.add(column);
        rows.add(row);
        for (int probe = 0; probe < probes.length; probe++) {
            Vectors.addMultiple(probes[probe], -row[probed[probe]], column);
        }
        return true;
    }

    /** Works out what is left of a row, and returns the place of its largest entry. */
    private int largestLeftIn(int row) {
        System.arraycopy(matrix[row], 0, rest, 0, rest.length);
        for (int term = 0; term < rows.size(); term++) {
            Vectors.addMultiple(rest, -columns.get(term)[row], rows.get(term));
        }
        return Vectors.placeOfLargest(rest);
    }

    /** Returns what is left of a column. */
    private double[] column(int index) {
        double[] column = new double[matrix.length];
        for (int row = 0; row < column.length; row++) {
            column[row] = matrix[row][index];
        }
        for (int term = 0; term < rows.size(); term++) {
            Vectors.addMultiple(column, -rows.get(term)[index], columns.get(term));
        }
        return column;
    }
}
