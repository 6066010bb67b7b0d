package io.regimevol.sampling;

import static io.regimevol.sampling.TradingCalendar.DAY;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.TreeMap;

/** The instant at which each day ends, tabulated at the clock changes because java.time allocates. */
final class DayEnds {
    private final long[] firstDays;
    private final long[] offsets;

    DayEnds(ZoneId zone, LocalTime cutOff) {
        TreeMap<Long, Long> runs = new TreeMap<>();
        long firstDay = TradingCalendar.FIRST_DAY - 4;
        runs.put(firstDay, offset(firstDay, zone, cutOff));
        ZoneOffsetTransition change = zone.getRules().nextTransition(Instant.EPOCH.plusNanos((firstDay + 3) * DAY));
        while (change != null) {
            long day = change.getDateTimeBefore().toLocalDate().toEpochDay();
            if (day > TradingCalendar.LAST_DAY + 4) {
                break;
            }
            for (long near = day - 2; near <= day + 2; near++) {
                runs.put(near, offset(near, zone, cutOff));
            }
            change = zone.getRules().nextTransition(change.getInstant());
        }
        firstDays = runs.keySet().stream().mapToLong(Long::longValue).toArray();
        offsets = runs.values().stream().mapToLong(Long::longValue).toArray();
    }

    long of(long day) {
        int found = Arrays.binarySearch(firstDays, day);
        return day * DAY + offsets[found >= 0 ? found : Math.max(0, -found - 2)];
    }

    /** Returns the first day that ends at or after the time. */
    long dayOf(long time) {
        long day = Math.floorDiv(time, DAY);
        while (of(day) < time) {
            day++;
        }
        while (of(day - 1) >= time) {
            day--;
        }
        return day;
    }

    private static long offset(long day, ZoneId zone, LocalTime cutOff) {
        LocalDate date = LocalDate.ofEpochDay(cutOff.equals(LocalTime.MIDNIGHT) ? day + 1 : day);
        return Instant.EPOCH.until(date.atTime(cutOff).atZone(zone), ChronoUnit.NANOS) - day * DAY;
    }
}
