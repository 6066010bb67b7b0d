package io.regimevol.store;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.regimevol.BadInputException;
import io.regimevol.internal.Spelling;
import io.regimevol.internal.TimeSpans;
import io.regimevol.internal.spec.Options;
import io.regimevol.sampling.BadTicks;
import io.regimevol.sampling.Grid;
import io.regimevol.sampling.SamplingPlan;
import io.regimevol.sampling.SeasonalProfile;
import io.regimevol.sampling.TradingCalendar;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The key {@code sampling} of a model file of format 2. A list is held as its items, joined by commas. */
final class SamplingSection {
    private static final List<String> KEYS = List.of(
            "interval",
            "returnScale",
            "zone",
            "dayEnd",
            "opening",
            "weekend",
            "holidays",
            "closedDays",
            "maxGap",
            "badTicks",
            "cycleZone",
            "cycleDayEnd",
            "dailyCycle");
    private static final String SLOW_DAYS = "slow";

    private final Map<String, String> values = new LinkedHashMap<>();

    /** Reads the value at the parser. It refuses nothing yet, as the key is a mere note in a file of format 1. */
    SamplingSection(JsonParser json) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            json.skipChildren();
            return;
        }
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName();
            List<String> items = new ArrayList<>();
            if (json.nextToken() == JsonToken.START_ARRAY) {
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    items.add(json.getText().strip());
                    json.skipChildren();
                }
            } else {
                items.add(json.getText().strip());
                json.skipChildren();
            }
            values.put(key, String.join(",", items));
        }
    }

    SamplingPlan plan() {
        for (String key : values.keySet()) {
            if (!KEYS.contains(key)) {
                throw new BadInputException("sampling has no key \"" + key + "\"" + Spelling.hint(key, KEYS));
            }
        }
        if (!values.containsKey("interval")) {
            throw new BadInputException("sampling needs the key interval");
        }
        TradingCalendar calendar = calendar();
        SamplingPlan plan = SamplingPlan.on(
                Grid.every(get("interval", Duration.ZERO, text -> TimeSpans.parse("interval", text)), calendar));
        plan = plan.withReturnScale(get("returnScale", plan.returnScale(), Double::valueOf))
                .withTradingDaysOnly(new Options(values)
                        .choice("closedDays", "keep", List.of("keep", "drop"))
                        .equals("drop"))
                .withMaxGap(get("maxGap", plan.maxGap(), text -> TimeSpans.parse("maxGap", text)))
                .withBadTicks(
                        get("badTicks", plan.badTicks(), text -> BadTicks.valueOf(text.toUpperCase(Locale.ROOT))));
        if (!values.containsKey("dailyCycle")) {
            return plan;
        }
        TradingCalendar clock = TradingCalendar.of(
                get("cycleZone", calendar.zone(), ZoneId::of), get("cycleDayEnd", calendar.dayEnd(), LocalTime::parse));
        return plan.withProfile(SeasonalProfile.of(
                clock,
                get(
                        "dailyCycle",
                        new double[0],
                        text -> items(text).mapToDouble(Double::parseDouble).toArray())));
    }

    private TradingCalendar calendar() {
        TradingCalendar usual = TradingCalendar.standard();
        TradingCalendar calendar = TradingCalendar.of(
                        get("zone", usual.zone(), ZoneId::of), get("dayEnd", usual.dayEnd(), LocalTime::parse))
                .withWeekend(get(
                        "weekend",
                        usual.weekend(),
                        text -> items(text)
                                .map(day -> DayOfWeek.valueOf(day.toUpperCase(Locale.ROOT)))
                                .collect(Collectors.toSet())))
                .withHolidays(get(
                        "holidays",
                        List.<LocalDate>of(),
                        text -> items(text)
                                .flatMap(item ->
                                        item.equals(SLOW_DAYS) ? slowDays().stream() : Stream.of(LocalDate.parse(item)))
                                .toList()));
        return values.containsKey("opening")
                ? calendar.withHours(get("opening", LocalTime.MIDNIGHT, LocalTime::parse), calendar.dayEnd())
                : calendar;
    }

    private <T> T get(String key, T fallback, Function<String, T> parser) {
        String text = values.get(key);
        try {
            return text == null ? fallback : parser.apply(text);
        } catch (DateTimeException | IllegalArgumentException e) {
            throw new BadInputException("the sampling's " + key + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static Stream<String> items(String text) {
        return text.isEmpty() ? Stream.empty() : Stream.of(text.split(",", -1));
    }

    private static List<LocalDate> slowDays() {
        return TradingCalendar.standard().withSlowDays().holidays();
    }

    /** Returns the section of a plan, in the order in which it is written. */
    static Map<String, Object> of(SamplingPlan plan) {
        TradingCalendar calendar = plan.grid().calendar();
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("interval", TimeSpans.format(plan.grid().interval()));
        keys.put("returnScale", plan.returnScale());
        keys.put(
                "zone",
                calendar.zone().equals(ZoneOffset.UTC) ? "UTC" : calendar.zone().getId());
        keys.put("dayEnd", calendar.dayEnd().toString());
        calendar.opening().ifPresent(opening -> keys.put("opening", opening));
        keys.put("weekend", words(calendar.weekend().stream().sorted()));
        Set<LocalDate> holidays = new TreeSet<>(calendar.holidays());
        boolean slow = holidays.containsAll(slowDays()) && holidays.removeAll(new HashSet<>(slowDays()));
        keys.put("holidays", words(Stream.concat(slow ? Stream.of(SLOW_DAYS) : Stream.empty(), holidays.stream())));
        keys.put("closedDays", plan.tradingDaysOnly() ? "drop" : "keep");
        keys.put("maxGap", TimeSpans.format(plan.maxGap()));
        keys.put("badTicks", plan.badTicks().name().toLowerCase(Locale.ROOT));
        if (plan.profile().isPresent()) {
            SeasonalProfile cycle = plan.profile().get();
            if (!cycle.calendar().zone().equals(calendar.zone())
                    || !cycle.calendar().dayEnd().equals(calendar.dayEnd())) {
                keys.put("cycleZone", cycle.calendar().zone().getId());
                keys.put("cycleDayEnd", cycle.calendar().dayEnd().toString());
            }
            keys.put("dailyCycle", cycle.givenWeights());
        }
        return keys;
    }

    private static List<String> words(Stream<?> items) {
        return items.map(item -> item.toString().toLowerCase(Locale.ROOT)).toList();
    }
}
