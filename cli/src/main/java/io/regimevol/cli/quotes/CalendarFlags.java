package io.regimevol.cli.quotes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regimevol.BadInputException;
import io.regimevol.internal.SmallFiles;
import io.regimevol.sampling.TradingCalendar;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin that defines the trading day. */
public final class CalendarFlags {
    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The zone of the day's end, such as America/New_York. Default: UTC.")
    private @Nullable String zone;

    @Option(
            names = "--day-end",
            paramLabel = "HH:MM",
            description = "When a trading day ends. Default: 21:00, or the close of --hours.")
    private @Nullable String dayEnd;

    @Option(
            names = "--hours",
            paramLabel = "HH:MM-HH:MM",
            description = "Use only the quotes in these trading hours, and print the overnight return apart.")
    private @Nullable String hours;

    @Option(
            names = "--input-zone",
            paramLabel = "ZONE",
            description = "The zone of stamps that carry no offset. Default: that of --zone.")
    private @Nullable String inputZone;

    @Option(
            names = "--weekend",
            paramLabel = "DAY,DAY|none",
            description = "The days of the week that are closed. Default: sat,sun.")
    private @Nullable String weekend;

    @Option(
            names = "--holidays",
            split = ",",
            paramLabel = "DATE|FILE|slow",
            description = "Closed dates, files with one a line, or 'slow' for the slow days of Maheu and McCurdy.")
    private List<String> holidays = new ArrayList<>();

    public TradingCalendar calendar() {
        return changed(TradingCalendar.standard());
    }

    /** A model's own calendar, with any further holidays. A flag that would move its days is refused. */
    TradingCalendar calendar(TradingCalendar fitted) {
        TradingCalendar asked = changed(fitted);
        if (!asked.zone().normalized().equals(fitted.zone().normalized())) {
            throw new BadInputException("the model's days are in " + fitted.zone() + ", so leave out --zone;"
                    + " --input-zone gives the zone of the stamps");
        }
        if (!asked.dayEnd().equals(fitted.dayEnd()) || !asked.opening().equals(fitted.opening())) {
            throw new BadInputException("the model's days "
                    + fitted.opening().map(open -> "open at " + open + " and ").orElse("") + "end at " + fitted.dayEnd()
                    + ", so leave out --day-end and --hours");
        }
        if (!asked.weekend().equals(fitted.weekend())) {
            throw new BadInputException(
                    "the model's weekend is " + new TreeSet<>(fitted.weekend()) + ", so leave out --weekend");
        }
        return asked;
    }

    boolean isGiven() {
        return zone != null
                || dayEnd != null
                || hours != null
                || inputZone != null
                || weekend != null
                || !holidays.isEmpty();
    }

    private TradingCalendar changed(TradingCalendar base) {
        LocalTime end = dayEnd == null ? base.dayEnd() : time("--day-end", dayEnd);
        TradingCalendar calendar = TradingCalendar.of(zone == null ? base.zone() : zone("--zone", zone), end)
                .withWeekend(weekend == null ? base.weekend() : weekend(weekend))
                .withHolidays(base.holidays());
        if (hours != null) {
            calendar = withHours(calendar, hours);
        } else if (base.opening().isPresent()) {
            calendar = calendar.withHours(base.opening().get(), end);
        }
        for (String item : holidays) {
            if (item.equals("slow")) {
                calendar = calendar.withSlowDays();
            } else if (item.matches("\\d{4}-\\d\\d-\\d\\d")) {
                calendar = calendar.withHolidays(List.of(date("--holidays", item)));
            } else {
                calendar =
                        calendar.withHolidays(SmallFiles.read("holiday file", Path.of(item), 4, CalendarFlags::dates));
            }
        }
        return calendar;
    }

    public ZoneId inputZone() {
        return inputZone("UTC");
    }

    /** The zone of the stamps, which is {@code usual} if neither flag gives it. */
    ZoneId inputZone(String usual) {
        return inputZone != null ? zone("--input-zone", inputZone) : zone("--zone", zone == null ? usual : zone);
    }

    public static LocalDate date(String place, String text) {
        try {
            return LocalDate.parse(text.strip());
        } catch (DateTimeException e) {
            String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
            throw new BadInputException(place + " takes a date such as 2019-12-25, not '" + shown + "'", e);
        }
    }

    /** A date starts each line, and may be followed by a name. Comments and a header are passed over. */
    private static List<LocalDate> dates(byte[] bytes) {
        List<String> lines =
                new String(bytes, UTF_8).replace("\ufeff", "").lines().toList();
        List<LocalDate> dates = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String first = lines.get(i).strip().split("[,;\\s]", 2)[0].replace("\"", "");
            if (!first.isEmpty() && !first.startsWith("#") && !(i == 0 && first.matches("\\D+"))) {
                dates.add(date("line " + (i + 1), first));
            }
        }
        return dates;
    }

    private static ZoneId zone(String flag, String name) {
        try {
            return ZoneId.of(name.equalsIgnoreCase("utc") ? "UTC" : name);
        } catch (DateTimeException e) {
            throw new BadInputException(
                    flag + " takes a zone such as UTC, America/New_York or -05:00, not '" + name + "'", e);
        }
    }

    private TradingCalendar withHours(TradingCalendar calendar, String text) {
        String[] ends = text.split("-", -1);
        if (ends.length != 2) {
            throw new BadInputException("--hours takes one session such as 09:30-16:00, not '" + text + "'");
        }
        LocalTime close = time("--hours", ends[1].strip());
        if (dayEnd != null && !calendar.dayEnd().equals(close)) {
            throw new BadInputException("with --hours a day ends at the close, " + close + "; leave out --day-end");
        }
        return calendar.withHours(time("--hours", ends[0].strip()), close);
    }

    private static LocalTime time(String flag, String text) {
        try {
            return text.equals("24:00") ? LocalTime.MIDNIGHT : LocalTime.parse(text.replaceFirst("^\\d:", "0$0"));
        } catch (DateTimeException e) {
            throw new BadInputException(flag + " takes a time such as 17:00, not '" + text + "'", e);
        }
    }

    private static Set<DayOfWeek> weekend(String weekend) {
        return weekend.equalsIgnoreCase("none")
                ? Set.of()
                : Arrays.stream(weekend.split(",", -1)).map(CalendarFlags::day).collect(Collectors.toSet());
    }

    private static DayOfWeek day(String word) {
        String start = word.strip().toUpperCase(Locale.ROOT);
        return Arrays.stream(DayOfWeek.values())
                .filter(day -> start.length() >= 2 && day.name().startsWith(start))
                .findFirst()
                .orElseThrow(() ->
                        new BadInputException("--weekend takes days such as sat,sun, or none, not '" + word + "'"));
    }
}
