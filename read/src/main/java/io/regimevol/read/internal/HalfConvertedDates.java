package io.regimevol.read.internal;

import static io.regimevol.read.internal.cell.StampCell.DAY;

import java.time.LocalDate;
import java.util.BitSet;

/**
 * Undoes what a spreadsheet does to dates written the other way round: it takes 01/02 for a date, with day and month
 * swapped, and leaves 01/13 as text.
 */
final class HalfConvertedDates {
    private static final int ENOUGH_ROWS = 20;

    private HalfConvertedDates() {}

    /** Swaps them back if that is what happened; {@code text} marks the rows whose order of day and month was open. */
    static boolean repair(LongColumn clock, int size, BitSet text) {
        int turns = turns(clock, size, false);
        boolean mixed = !text.isEmpty() && text.cardinality() < size;
        if (turns == 0 || (!mixed && size < ENOUGH_ROWS)) {
            return false;
        }
        int late = 0;
        for (int row = 0; row < size; row++) {
            boolean afterTwelfth = date(clock.get(row)).getDayOfMonth() > 12;
            late += afterTwelfth ? 1 : 0;
            mixed &= afterTwelfth == text.get(row);
        }
        // If just the dates after the 12th stayed text, that proves the swap even in a sheet that was sorted.
        boolean proven =
                (mixed && size - late >= 3) || (late > 0 && turns >= 2 && 10 * turns(clock, size, true) < turns);
        for (int row = 0; proven && row < size; row++) {
            clock.set(row, swapped(clock.get(row)));
        }
        return proven;
    }

    /** The steps against the main direction. */
    private static int turns(LongColumn clock, int size, boolean swap) {
        int rises = 0;
        int falls = 0;
        long previous = 0;
        for (int row = 0; row < size; row++) {
            long time = swap ? swapped(clock.get(row)) : clock.get(row);
            rises += row > 0 && time > previous ? 1 : 0;
            falls += row > 0 && time < previous ? 1 : 0;
            previous = time;
        }
        return Math.min(rises, falls);
    }

    private static long swapped(long nanos) {
        LocalDate date = date(nanos);
        if (date.getDayOfMonth() > 12) {
            return nanos;
        }
        return LocalDate.of(date.getYear(), date.getDayOfMonth(), date.getMonthValue())
                                .toEpochDay()
                        * DAY
                + Math.floorMod(nanos, DAY);
    }

    private static LocalDate date(long nanos) {
        return LocalDate.ofEpochDay(Math.floorDiv(nanos, DAY));
    }
}
