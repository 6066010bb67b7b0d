package io.regimevol.internal.shock;

/** The law of an index with given weights. Immutable. */
public final class Categorical {
    private final double[] cumulative;

    /** Keeps and overwrites the array. The weights need not sum to 1. */
    public Categorical(double[] weights) {
        cumulative = weights;
        for (int i = 1; i < weights.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
    }

    /** Returns the first index that has weight, and at which the cumulative probability reaches {@code share}. */
    public int quantile(double share) {
        double target = Math.max(share * cumulative[cumulative.length - 1], Double.MIN_VALUE);
        int low = 0;
        for (int high = cumulative.length - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            low = cumulative[middle] < target ? middle + 1 : low;
            high = cumulative[middle] < target ? high : middle;
        }
        return low;
    }
}
