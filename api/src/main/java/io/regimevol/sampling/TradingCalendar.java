package io.regimevol.sampling;

import static java.time.temporal.TemporalAdjusters.dayOfWeekInMonth;
import static java.time.temporal.TemporalAdjusters.lastInMonth;

import io.regimevol.BadInputException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Trading days from 1900 to 2199. A day runs from just after one cut-off up to and including the next, on a zone's wall
 * clock, so it has 23 or 25 hours when the clocks change. It carries the date on which it ends; a cut-off at midnight
 * counts as 24:00. Immutable and thread-safe.
 */
public final class TradingCalendar {
    static final long DAY = 86_400_000_000_000L;
    static final long FIRST_DAY = LocalDate.of(1900, 1, 1).toEpochDay();
    static final long LAST_DAY = LocalDate.of(2199, 12, 31).toEpochDay();
    static final String NO_HOURS = "no trading hours";

    /** When trading starts each day. It ends with the day. */
    private record Opening(LocalTime time, DayEnds instants) {}

    private final ZoneId zone;
    private final LocalTime dayEnd;
    private final DayEnds ends;
    private final Set<DayOfWeek> weekend;
    private final long[] holidays;
    private final @Nullable Opening opening;

    private TradingCalendar(
            ZoneId zone,
            LocalTime dayEnd,
            DayEnds ends,
            Set<DayOfWeek> weekend,
            long[] holidays,
            @Nullable Opening opening) {
        this.opening = opening;
        this.zone = zone;
        this.dayEnd = dayEnd;
        this.ends = ends;
        this.weekend = weekend;
        this.holidays = holidays;
    }

    /** Returns the calendar with this cut-off, closed on Saturday and Sunday, with no holidays. */
    public static TradingCalendar of(ZoneId zone, LocalTime dayEnd) {
        Set<DayOfWeek> weekend = Set.of(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY);
        return new TradingCalendar(zone, dayEnd, new DayEnds(zone, dayEnd), weekend, new long[0], null);
    }

    /** Returns the calendar whose days end at 21:00 UTC, as in the paper, with no holidays. */
    public static TradingCalendar standard() {
        return of(ZoneOffset.UTC, LocalTime.of(21, 0));
    }

    /** Returns this calendar closed on these days of the week instead; none suits a market that never closes. */
    public TradingCalendar withWeekend(Set<DayOfWeek> days) {
        if (days.size() == DayOfWeek.values().length) {
            throw new BadInputException("the weekend cannot be the whole week");
        }
        return new TradingCalendar(zone, dayEnd, ends, Set.copyOf(days), holidays, opening);
    }

    /** Returns this calendar closed on these dates as well. */
    public TradingCalendar withHolidays(Collection<LocalDate> dates) {
        long[] all = LongStream.concat(Arrays.stream(holidays), dates.stream().mapToLong(LocalDate::toEpochDay))
                .sorted()
                .distinct()
                .toArray();
        return new TradingCalendar(zone, dayEnd, ends, weekend, all, opening);
    }

    /**
     * Returns this calendar with one session a day, from {@code open} to {@code close} on the zone's wall clock, both
     * included. The close becomes the day's end, and the session may start on the evening before. Samplers then use no
     * quote from outside a trading day's session, and keep the move between sessions apart.
     */
    public TradingCalendar withHours(LocalTime open, LocalTime close) {
        if (open.equals(close)) {
            throw new BadInputException("the trading hours cannot open and close at the same time, " + open);
        }
        Opening start = new Opening(open, new DayEnds(zone, open));
        return new TradingCalendar(zone, close, new DayEnds(zone, close), weekend, holidays, start);
    }

    /**
     * Returns this calendar closed on the paper's slow days as well: 24 to 26 and 31 December, 1 and 2 January, Good
     * Friday, Easter Monday, Memorial Day, 4 July, Labor Day, Thanksgiving and the day after.
     */
    public TradingCalendar withSlowDays() {
        List<LocalDate> dates = new ArrayList<>();
        for (int year = 1900; year < 2200; year++) {
            LocalDate easter = easter(year);
            LocalDate thanksgiving = LocalDate.of(year, 11, 1).with(dayOfWeekInMonth(4, DayOfWeek.THURSDAY));
            dates.addAll(List.of(
                    LocalDate.of(year, 1, 1),
                    LocalDate.of(year, 1, 2),
                    easter.minusDays(2),
                    easter.plusDays(1),
                    LocalDate.of(year, 5, 1).with(lastInMonth(DayOfWeek.MONDAY)),
                    LocalDate.of(year, 7, 4),
                    LocalDate.of(year, 9, 1).with(dayOfWeekInMonth(1, DayOfWeek.MONDAY)),
                    thanksgiving,
                    thanksgiving.plusDays(1),
                    LocalDate.of(year, 12, 24),
                    LocalDate.of(year, 12, 25),
                    LocalDate.of(year, 12, 26),
                    LocalDate.of(year, 12, 31)));
        }
        return withHolidays(dates);
    }

    /** Returns the zone of the cut-off. */
    public ZoneId zone() {
        return zone;
    }

    /** Returns the cut-off. */
    public LocalTime dayEnd() {
        return dayEnd;
    }

    /** Returns the time at which trading opens, if the calendar has trading hours. */
    public Optional<LocalTime> opening() {
        return opening == null ? Optional.empty() : Optional.of(opening.time());
    }

    /** Returns the days of the week that are closed. */
    public Set<DayOfWeek> weekend() {
        return weekend;
    }

    /** Returns the closed dates, in order. */
    public List<LocalDate> holidays() {
        return Arrays.stream(holidays).mapToObj(LocalDate::ofEpochDay).toList();
    }

    /** Tells whether the calendar has {@linkplain #withHours trading hours}. */
    public boolean hasHours() {
        return opening != null;
    }

    /** Returns the date of the day in which a time, in nanoseconds since 1970, lies. */
    public LocalDate dateOf(long time) {
        return LocalDate.ofEpochDay(checkedDayOf(time));
    }

    /** Tells whether a date is neither on the weekend nor a holiday. */
    public boolean isTradingDay(LocalDate date) {
        return isTradingDay(date.toEpochDay());
    }

    static boolean covers(long time) {
        return time >= FIRST_DAY * DAY && time < (LAST_DAY + 1) * DAY;
    }

    long checkedDayOf(long time) {
        if (!covers(time)) {
            throw new BadInputException("a time must lie in the years 1900 to 2199, not " + time + " ns from 1970");
        }
        return dayOf(time);
    }

    long dayOf(long time) {
        return ends.dayOf(time);
    }

    long endOf(long day) {
        return ends.of(day);
    }

    /** Returns when the day's trading starts: at its opening, or else as the day before ends. */
    long startOf(long day) {
        if (opening == null) {
            return endOf(day - 1);
        }
        boolean sameDate = dayEnd.equals(LocalTime.MIDNIGHT)
                || (opening.time().isBefore(dayEnd) && !opening.time().equals(LocalTime.MIDNIGHT));
        // A change of the clocks can swallow a short session, or the short pause between two.
        return Math.clamp(opening.instants().of(sameDate ? day : day - 1), endOf(day - 1), endOf(day) - 1);
    }

    /** Returns the length of a session on the wall clock. */
    long sessionLength() {
        return opening == null
                ? DAY
                : Math.floorMod(dayEnd.toNanoOfDay() - opening.time().toNanoOfDay(), DAY);
    }

    /** Without trading hours every quote counts, even on a weekend. */
    boolean isOpenAt(long time) {
        if (opening == null) {
            return true;
        }
        long day = dayOf(time);
        return time >= startOf(day) && isTradingDay(day);
    }

    boolean isWeekend(long day) {
        return weekend.contains(DayOfWeek.THURSDAY.plus(day));
    }

    boolean isTradingDay(long day) {
        return !isWeekend(day) && Arrays.binarySearch(holidays, day) < 0;
    }

    /** Saved states hold this text. It leaves out the holidays, so that next year's can be added. */
    String identity() {
        return "days end at " + dayEnd + " " + zone.normalized() + "\nweekend " + new TreeSet<>(weekend) + "\n"
                + (opening == null ? NO_HOURS : "trading opens at " + opening.time());
    }

    /** The Gregorian computus, in the form of Meeus. */
    private static LocalDate easter(int year) {
        int golden = year % 19;
        int century = year / 100;
        int epact = (19 * golden + century - century / 4 - (century - (century + 8) / 25 + 1) / 3 + 15) % 30;
        int toSunday = (32 + 2 * (century % 4) + 2 * (year % 100 / 4) - epact - year % 4) % 7;
        int correction = (golden + 11 * epact + 22 * toSunday) / 451;
        return LocalDate.of(year, 3, 22).plusDays(epact + toSunday - 7L * correction);
    }
}
