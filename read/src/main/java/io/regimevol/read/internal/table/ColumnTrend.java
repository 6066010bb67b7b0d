package io.regimevol.read.internal.table;

/**
 * How the sampled numbers of a column move, which tells a clock or a serial number from a price.
 *
 * @param count the cells that hold a finite number
 * @param unitSteps the steps that are exactly one up or down
 */
record ColumnTrend(
        int count, double first, double least, double most, boolean whole, int rises, int falls, int unitSteps) {
    /** A price runs one way for this many rows once in five hundred tries. */
    static final int CONVINCING_ROWS = 10;

    static ColumnTrend of(double[] values) {
        int count = 0;
        int rises = 0;
        int falls = 0;
        int unitSteps = 0;
        double first = Double.NaN;
        double previous = Double.NaN;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        boolean whole = true;
        for (double value : values) {
            if (Double.isFinite(value)) {
                first = count++ == 0 ? value : first;
                rises += value > previous ? 1 : 0;
                falls += value < previous ? 1 : 0;
                unitSteps += Math.abs(value - previous) == 1 ? 1 : 0;
                least = Math.min(least, value);
                most = Math.max(most, value);
                whole &= value == Math.rint(value);
                previous = value;
            }
        }
        return new ColumnTrend(count, first, least, most, whole, rises, falls, unitSteps);
    }

    /** Allows a few steps back, as real clocks have. A constant column passes. */
    boolean isMonotonic() {
        return 50 * Math.min(rises, falls) <= Math.max(rises, falls);
    }

    /** Whether it moves one way often enough to rule out chance. */
    boolean runsOneWay() {
        return isMonotonic() && Math.max(rises, falls) >= CONVINCING_ROWS - 1;
    }

    boolean countsInOnes() {
        return whole && count > 1 && unitSteps == count - 1 && Math.min(rises, falls) == 0;
    }

    /** Whether it is a serial number, a constant or a flag. */
    boolean cannotBeAPrice() {
        return count >= CONVINCING_ROWS && (least == most || (whole && (runsOneWay() || (least >= 0 && most <= 1))));
    }
}
