package io.regimevol.read.internal;

/** Typical sizes in a column, from evenly spread rows so that a long file costs no more than a short one. */
final class TypicalSizes {
    private static final int SAMPLE = 2_001;

    private TypicalSizes() {}

    /** The median size of the values from {@code from} up to {@code to}, without zeros; NaN if none is left. */
    static double size(SeriesRows.Values column, int from, int to) {
        int stride = stride(to - from);
        double[] sizes = new double[Math.ceilDiv(to - from, stride)];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(column.get(from + i * stride));
        }
        return quantile(sizes, 0.5);
    }

    /** The median change from one of the first {@code rows} to the next, in logarithms if {@code relative}. */
    static double step(SeriesRows.Values column, int rows, boolean relative) {
        int stride = stride(rows - 1);
        double[] steps = new double[Math.ceilDiv(rows - 1, stride)];
        for (int i = 0; i < steps.length; i++) {
            double before = column.get(i * stride);
            double after = column.get(i * stride + 1);
            steps[i] = Math.abs(relative ? Math.log(after / before) : after - before);
        }
        return quantile(steps, 0.5);
    }

    /** Takes every row of a short series, and about two thousand of a long one. */
    static int stride(int rows) {
        return 1 + rows / SAMPLE;
    }

    /** The quantile of the positive terms, which it rearranges; NaN if there are none. */
    static double quantile(double[] terms, double level) {
        int count = 0;
        for (double term : terms) {
            if (term > 0) {
                terms[count++] = term;
            }
        }
        return count == 0 ? Double.NaN : select(terms, count, (int) (level * (count - 1)));
    }

    /** Hoare's selection. The JDK's sort takes a cold JVM longer to link than a short file takes to read. */
    private static double select(double[] terms, int count, int rank) {
        int low = 0;
        int high = count - 1;
        while (low < high) {
            double pivot = terms[rank];
            int left = low;
            int right = high;
            while (left <= right) {
                if (terms[left] < pivot) {
                    left++;
                } else if (terms[right] > pivot) {
                    right--;
                } else {
                    double term = terms[left];
                    terms[left++] = terms[right];
                    terms[right--] = term;
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
        return terms[rank];
    }
}
