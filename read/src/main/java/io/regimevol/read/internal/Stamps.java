package io.regimevol.read.internal;

import static io.regimevol.read.internal.cell.StampCell.DAY;
import static io.regimevol.read.internal.cell.StampCell.SECOND;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;

/**
 * The time stamps of rows. Labels are made on demand, since ten million strings would fill the heap.
 *
 * @param clock nanoseconds since 1970 on the file's own clock
 * @param offsets the seconds by which that clock is ahead of UTC
 * @param hasOffsets whether the file gives them
 * @param daily whether every stamp is a midnight, so that the date alone labels a row
 */
public record Stamps(LongColumn clock, LongColumn offsets, boolean hasOffsets, boolean daily) {
    long day(int row) {
        return Math.floorDiv(clock.get(row), DAY);
    }

    public long epochNanos(int row) {
        return clock.get(row) - offsets.get(row) * SECOND;
    }

    /** What rows are ordered by. */
    long key(int row) {
        return daily ? clock.get(row) : epochNanos(row);
    }

    boolean isBefore(int row, DateRange period) {
        return (period.absolute() ? epochNanos(row) : clock.get(row)) < period.first();
    }

    boolean isAfter(int row, DateRange period) {
        return (period.absolute() ? epochNanos(row) : clock.get(row)) > period.last();
    }

    String label(int row) {
        if (daily) {
            return LocalDate.ofEpochDay(day(row)).toString();
        }
        long nanos = clock.get(row);
        LocalDateTime time = LocalDateTime.ofEpochSecond(
                Math.floorDiv(nanos, SECOND), (int) Math.floorMod(nanos, SECOND), ZoneOffset.UTC);
        return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
                + (hasOffsets ? ZoneOffset.ofTotalSeconds((int) offsets.get(row)) : "");
    }

    Stamps copy(int size) {
        return new Stamps(clock.copy(size), offsets.copy(size), hasOffsets, daily);
    }

    /** The time since the row before. */
    double daysBefore(int row) {
        return ((double) key(row) - (double) key(row - 1)) / DAY;
    }

    /** From 0 for Monday to 6 for Sunday. */
    int weekday(int row) {
        return Math.floorMod(day(row) + 3, 7);
    }
}
