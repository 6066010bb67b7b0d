package io.regimevol.read.internal;

import static io.regimevol.read.internal.cell.StampCell.SECOND;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/** Turns a zone's wall-clock times into instants, using their order to tell the two passes through a repeated hour. */
public final class ZoneClock {
    public static final long NONE = Long.MIN_VALUE;

    /** A quote this far behind the one before is merely late; further back, the clock has been set back. */
    private static final long LATENESS = 60 * SECOND;

    private static final long LATENESS_ACROSS_THE_CHANGE = 5 * SECOND;

    private final ZoneId zone;
    private long cachedSecond = NONE;
    private List<ZoneOffset> offsets = List.of();

    public long previous = NONE;
    public long previousStep;

    public ZoneClock(ZoneId zone) {
        this.zone = zone;
    }

    public ZoneId zone() {
        return zone;
    }

    /** Nanoseconds since 1970, or {@link #NONE} for a time that the zone skips. */
    public long instant(long clock) {
        long second = Math.floorDiv(clock, SECOND);
        if (second != cachedSecond) {
            offsets = zone.getRules().getValidOffsets(LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC));
            cachedSecond = second;
        }
        if (offsets.isEmpty()) {
            return NONE;
        }
        long early = clock - offsets.getFirst().getTotalSeconds() * SECOND;
        long late = clock - offsets.getLast().getTotalSeconds() * SECOND;
        if (early == late || previous == NONE) {
            return early;
        }
        long change =
                zone.getRules().nextTransition(Instant.EPOCH.plusNanos(early)).toEpochSecond() * SECOND;
        long lateness = previous < change ? LATENESS : LATENESS_ACROSS_THE_CHANGE;
        boolean hourlyBars = early == previous && previousStep == late - early;
        return early < previous - lateness || hourlyBars ? late : early;
    }

    public void passed(long instant) {
        previousStep = previous == NONE ? 0 : instant - previous;
        previous = instant;
    }
}
