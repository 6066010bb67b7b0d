package io.regimevol.read.internal;

import static io.regimevol.read.internal.cell.StampCell.SECOND;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.ReadSettings.Repeated;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts dated rows oldest first, and deals with stamps that repeat. */
final class Chronology {
    private static final long HOUR = 3600 * SECOND;
    private static final Set<Integer> CLOCK_CHANGE_MONTHS = Set.of(3, 4, 9, 10, 11);

    private final SeriesRows frame;
    private final Stamps stamps;
    private final List<String> warnings;
    private boolean sorted;
    /** Whether every stamp is later than the one before, as in most files. */
    private boolean rising;

    Chronology(SeriesRows frame, Stamps stamps, List<String> warnings) {
        this.frame = frame;
        this.stamps = stamps;
        this.warnings = warnings;
    }

    /** Returns whether the file was newest first. */
    boolean order() {
        int balance = 0;
        for (int row = 1; row < frame.size(); row++) {
            balance += Long.compare(stamps.key(row), stamps.key(row - 1));
        }
        rising = balance == frame.size() - 1;
        if (rising) {
            return false;
        }
        if (balance < 0) {
            frame.reverse();
        }
        long lastClockChange = Long.MIN_VALUE / 2;
        int clockChange = -1;
        for (int row = 1; row < frame.size(); row++) {
            if (stamps.key(row) < stamps.key(row - 1)) {
                if (!isClockChange(row) || stamps.day(row) - lastClockChange < 100) {
                    warnings.add("the rows are out of order at " + stamps.label(row) + ", and have been sorted");
                    sort();
                    sorted = true;
                    return balance < 0;
                }
                lastClockChange = stamps.day(row);
                clockChange = row;
            }
        }
        if (clockChange >= 0) {
            warnings.add("the clock goes back at " + stamps.label(clockChange)
                    + ", as at the end of summer time; the file's order is kept");
        }
        return balance < 0;
    }

    /** Sorting would shuffle the two passes through a repeated hour into each other. A mere copy of rows is not one. */
    private boolean isClockChange(int row) {
        LocalDate date = LocalDate.ofEpochDay(stamps.day(row));
        long back = stamps.key(row - 1) - stamps.key(row);
        if (stamps.hasOffsets()
                || back > HOUR
                || back < HOUR / 2
                || date.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0
                || !CLOCK_CHANGE_MONTHS.contains(date.getMonthValue())) {
            return false;
        }
        int earlier = row - 1;
        while (earlier > 0 && stamps.key(earlier - 1) >= stamps.key(row)) {
            earlier--;
        }
        for (int i = 0; earlier + i < row && row + i < frame.size(); i++) {
            if (stamps.key(earlier + i) != stamps.key(row + i) || !frame.hasSameValues(earlier + i, row + i)) {
                return true;
            }
        }
        return false;
    }

    /** Stable, and without boxing. */
    private void sort() {
        long[] keys = new long[frame.size()];
        Arrays.setAll(keys, stamps::key);
        Arrays.sort(keys);
        int distinct = 0;
        int[] next = new int[keys.length];
        for (int i = 0; i < keys.length; i++) {
            if (distinct == 0 || keys[i] != keys[distinct - 1]) {
                keys[distinct] = keys[i];
                next[distinct++] = i;
            }
        }
        int[] target = new int[keys.length];
        for (int row = 0; row < target.length; row++) {
            target[row] = next[Arrays.binarySearch(keys, 0, distinct, stamps.key(row))]++;
        }
        for (int row = 0; row < target.length; row++) {
            while (target[row] != row) {
                int other = target[row];
                frame.swap(row, other);
                target[row] = target[other];
                target[other] = other;
            }
        }
    }

    /** Drops mere copies, keeps ticks that share a time, and refuses a day with two values; returns the rows dropped. */
    int settleRepeats(@Nullable Repeated rule, boolean joinsTables) {
        BitSet repeats = new BitSet();
        for (int row = 1; !rising && row < frame.size(); row++) {
            if (stamps.key(row) == stamps.key(row - 1)) {
                repeats.set(row);
            }
        }
        if (repeats.isEmpty() || rule == Repeated.ALL) {
            return 0;
        }
        int conflict = firstConflict();
        if (rule == null && conflict >= 0) {
            if (joinsTables && (stamps.daily() || sorted)) {
                throw new BadInputException(
                        "the file has several tables, and " + stamps.label(conflict)
                                + " has different values in them; choose one as in --table 1, or join them with --repeated last");
            }
            if (stamps.daily()) {
                throw new BadInputException("the date " + stamps.label(conflict)
                        + " is repeated with different values; settle it with --repeated first, last or all");
            }
            warnings.add(repeats.cardinality() + " stamps are repeated, as at " + stamps.label(conflict)
                    + "; all rows are kept, unless --repeated says first or last");
            return 0;
        }
        return frame.retain(row -> !repeats.get(rule == Repeated.LAST ? row + 1 : row));
    }

    /** The first of the ordered rows that repeats a stamp with different values, or -1. */
    int firstConflict() {
        for (int row = 1; row < frame.size(); row++) {
            if (stamps.key(row) == stamps.key(row - 1) && !frame.hasSameValues(row, row - 1)) {
                return row;
            }
        }
        return -1;
    }
}
