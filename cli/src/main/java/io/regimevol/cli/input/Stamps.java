package io.regimevol.cli.input;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The time stamps of a series' rows. Labels are made on demand, since ten million strings would fill the heap. */
final class Stamps {
    static final long SECOND = 1_000_000_000L;
    static final long DAY = 86_400 * SECOND;

    private final long[] clock;
    private final short @Nullable [] offsetMinutes;
    private final boolean daily;

    /**
     * @param clock nanoseconds since 1970 on the file's own clock
     * @param offsetMinutes how far that clock is ahead of UTC, if the file says
     * @param daily whether the date alone labels a row
     */
    Stamps(long[] clock, short @Nullable [] offsetMinutes, boolean daily) {
        this.clock = clock;
        this.offsetMinutes = offsetMinutes;
        this.daily = daily;
    }

    boolean daily() {
        return daily;
    }

    boolean hasOffsets() {
        return offsetMinutes != null;
    }

    long day(int row) {
        return Math.floorDiv(clock[row], DAY);
    }

    long epochNanos(int row) {
        return offsetMinutes == null ? clock[row] : clock[row] - offsetMinutes[row] * 60 * SECOND;
    }

    String label(int row) {
        if (daily) {
            return LocalDate.ofEpochDay(day(row)).toString();
        }
        LocalDateTime time = LocalDateTime.ofEpochSecond(
                Math.floorDiv(clock[row], SECOND), (int) Math.floorMod(clock[row], SECOND), ZoneOffset.UTC);
        return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
                + (offsetMinutes == null ? "" : ZoneOffset.ofTotalSeconds(offsetMinutes[row] * 60));
    }

    int countBefore(Period period) {
        return countUpTo(period.first() - 1, period.absolute());
    }

    int countThrough(Period period) {
        return countUpTo(period.last(), period.absolute());
    }

    private int countUpTo(long limit, boolean absolute) {
        int count = 0;
        while (count < clock.length && (absolute ? epochNanos(count) : clock[count]) <= limit) {
            count++;
        }
        return count;
    }

    Stamps slice(int from, int to) {
        return new Stamps(
                Arrays.copyOfRange(clock, from, to),
                offsetMinutes == null ? null : Arrays.copyOfRange(offsetMinutes, from, to),
                daily);
    }

    Stamps pick(int[] rows) {
        long[] picked = new long[rows.length];
        Arrays.setAll(picked, i -> clock[rows[i]]);
        if (offsetMinutes == null) {
            return new Stamps(picked, null, daily);
        }
        short[] offsets = new short[rows.length];
        for (int i = 0; i < rows.length; i++) {
            offsets[i] = offsetMinutes[rows[i]];
        }
        return new Stamps(picked, offsets, daily);
    }
}
