package io.regimevol.read.internal;

import static io.regimevol.read.internal.cell.StampCell.DAY;

import java.time.LocalTime;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The usual size of intraday returns in each half hour of the day. No model here has such a cycle, and each would take
 * it for regimes. The profile is learnt day by day, so that no return is scaled by anything later than itself.
 */
final class DailyCycle {
    private static final int HALF_HOURS = 48;
    /** The first return after a night or a weekend has a slot of its own. */
    private static final int OPENING = HALF_HOURS;

    private static final int SLOTS = HALF_HOURS + 1;
    private static final int ENOUGH_DAYS = 5;
    /** The weight, in days, of a flat profile at the start. */
    private static final double PRIOR_DAYS = 1;
    /** No slot is taken as quieter than this, relative to its day, so that a lone tick is not blown up. */
    private static final double QUIETEST = 0.2;

    private static final double WORTH_A_WARNING = 1.4;
    private static final double STANDARD_ERRORS = 3;

    private final Stamps stamps;
    private final double breakDays;
    /** By slot, over the days so far: the sizes relative to their day's, their squares, the days and the returns. */
    private final double[] sums = new double[SLOTS];

    private final double[] squares = new double[SLOTS];
    private final int[] days = new int[SLOTS];
    private final long[] returns = new long[SLOTS];
    private int mostSlots;

    /** Goes through the returns from row {@code first} on, and with {@code remove} divides each by its slot's factor. */
    DailyCycle(
            SeriesRows frame,
            Stamps stamps,
            SeriesRows.Values column,
            SeriesRows.@Nullable Values ranges,
            int first,
            RowSpacing spacing,
            boolean remove) {
        this.stamps = stamps;
        breakDays = Math.max(2.0 / 24, 2.5 * spacing.usualDays());
        double[] sizes = new double[SLOTS];
        int[] counts = new int[SLOTS];
        double[] factors = factors();
        for (int row = first; row < frame.size(); row++) {
            if (row > first && stamps.day(row) != stamps.day(row - 1)) {
                learn(sizes, counts);
                factors = factors();
            }
            int slot = slot(row);
            sizes[slot] += Math.abs(column.get(row));
            counts[slot]++;
            if (remove) {
                column.set(row, column.get(row) / factors[slot]);
                if (ranges != null) {
                    ranges.set(row, ranges.get(row) / (factors[slot] * factors[slot]));
                }
            }
        }
        learn(sizes, counts);
    }

    private int slot(int row) {
        return row > 0 && stamps.daysBefore(row) > breakDays
                ? OPENING
                : (int) (Math.floorMod(stamps.clock().get(row), DAY) / (DAY / HALF_HOURS));
    }

    /** Takes in one day and clears it. Sizes count relative to their own day, so that a wild day weighs no more. */
    private void learn(double[] sizes, int[] counts) {
        int slots = 0;
        double level = 0;
        for (int slot = 0; slot < HALF_HOURS; slot++) {
            slots += counts[slot] > 0 ? 1 : 0;
            level += counts[slot] > 0 ? sizes[slot] / counts[slot] : 0;
        }
        mostSlots = Math.max(mostSlots, slots);
        // A short day, such as a Sunday evening, does not show its own level.
        for (int slot = 0; level > 0 && 3 * slots >= 2 * mostSlots && slot < SLOTS; slot++) {
            if (counts[slot] > 0) {
                double size = sizes[slot] / counts[slot] / (level / slots);
                sums[slot] += size;
                squares[slot] += size * size;
                days[slot]++;
                returns[slot] += counts[slot];
            }
        }
        Arrays.fill(sizes, 0);
        Arrays.fill(counts, 0);
    }

    /** Their squares average 1 over the returns, so that a whole day keeps its variance. */
    private double[] factors() {
        double[] factors = new double[SLOTS];
        double variance = 0;
        long count = 0;
        for (int slot = 0; slot < SLOTS; slot++) {
            factors[slot] = Math.max(QUIETEST, (sums[slot] + PRIOR_DAYS) / (days[slot] + PRIOR_DAYS));
            variance += (double) returns[slot] * factors[slot] * factors[slot];
            count += returns[slot];
        }
        for (int slot = 0; count > 0 && slot < SLOTS; slot++) {
            factors[slot] /= Math.sqrt(variance / (double) count);
        }
        return factors;
    }

    /** Names the busiest and the quietest time of day; null unless they differ by much more than chance allows. */
    @Nullable
    String finding() {
        int busiest = -1;
        int quietest = -1;
        int mostDays = Arrays.stream(days).max().orElse(0);
        for (int slot = 0; slot < SLOTS; slot++) {
            if (days[slot] >= Math.max(ENOUGH_DAYS, mostDays / 2)) {
                busiest = busiest < 0 || bound(slot, -1) > bound(busiest, -1) ? slot : busiest;
                quietest = quietest < 0 || bound(slot, 1) < bound(quietest, 1) ? slot : quietest;
            }
        }
        if (busiest < 0 || !(bound(busiest, -1) > WORTH_A_WARNING * bound(quietest, 1))) {
            return null;
        }
        double ratio = mean(busiest) / Math.max(mean(quietest), 0.01);
        return "are " + Remarks.rounded(ratio) + " times as large " + when(busiest) + " as " + when(quietest);
    }

    private double mean(int slot) {
        return sums[slot] / days[slot];
    }

    /** One end of a slot's interval. A few days may agree by chance, so the spread is at least that of normal returns. */
    private double bound(int slot, int side) {
        double measured = (squares[slot] - sums[slot] * mean(slot)) / (days[slot] - 1);
        double normal = (Math.PI / 2 - 1) * days[slot] / (double) returns[slot];
        return mean(slot) + side * STANDARD_ERRORS * Math.sqrt(Math.max(measured, normal) / days[slot]);
    }

    private static String when(int slot) {
        return slot == OPENING ? "over the night" : "around " + LocalTime.of(slot / 2, slot % 2 * 30);
    }
}
