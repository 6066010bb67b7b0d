package io.regimevol.internal.horizon;

/** Arithmetic on whole arrays of one length, in loops that the compiler can turn into vector code. */
final class Rows {
    private Rows() {}

    static double dot(double[] first, double[] second) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < first.length - 3; i += 4) {
            a += first[i] * second[i];
            b += first[i + 1] * second[i + 1];
            c += first[i + 2] * second[i + 2];
            d += first[i + 3] * second[i + 3];
        }
        for (; i < first.length; i++) {
            a += first[i] * second[i];
        }
        return (a + b) + (c + d);
    }

    static void scale(double[] row, double factor) {
        for (int i = 0; i < row.length; i++) {
            row[i] *= factor;
        }
    }

    static void subtract(double[] row, double factor, double[] other) {
        for (int i = 0; i < row.length; i++) {
            row[i] -= factor * other[i];
        }
    }

    /** Takes out a row's part along a unit vector, and returns its size. */
    static double remove(double[] row, double[] unit) {
        double part = dot(row, unit);
        subtract(row, part, unit);
        return part;
    }

    static double largest(double[] row) {
        return Math.abs(row[placeOfLargest(row)]);
    }

    static int placeOfLargest(double[] row) {
        int place = 0;
        double largest = 0;
        for (int i = 0; i < row.length; i++) {
            if (Math.abs(row[i]) > largest) {
                largest = Math.abs(row[i]);
                place = i;
            }
        }
        return place;
    }
}
