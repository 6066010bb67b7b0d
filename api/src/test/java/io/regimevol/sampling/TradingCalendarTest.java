package io.regimevol.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regimevol.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TradingCalendarTest {
    static final TradingCalendar NEW_YORK = TradingCalendar.of(ZoneId.of("America/New_York"), LocalTime.of(17, 0));

    static long at(String instant) {
        return Duration.between(Instant.EPOCH, Instant.parse(instant)).toNanos();
    }

    @ParameterizedTest
    @CsvSource({"America/New_York,17:00", "America/New_York,02:30", "Australia/Lord_Howe,02:10", "Pacific/Apia,23:00"})
    void dayEndsAgreeWithJavaTime(ZoneId zone, LocalTime cutOff) {
        TradingCalendar calendar = TradingCalendar.of(zone, cutOff);
        for (long day = TradingCalendar.FIRST_DAY; day <= TradingCalendar.LAST_DAY; day += day / 5000 == 3 ? 1 : 37) {
            long expected =
                    LocalDate.ofEpochDay(day).atTime(cutOff).atZone(zone).toEpochSecond() * 1_000_000_000L;
            assertThat(calendar.endOf(day)).isEqualTo(expected);
        }
    }

    @Test
    void theCutOffBelongsToTheDayThatItEnds() {
        assertThat(NEW_YORK.dateOf(at("2019-01-07T22:00:00Z"))).isEqualTo("2019-01-07");
        assertThat(NEW_YORK.dateOf(at("2019-01-07T22:00:00Z") + 1)).isEqualTo("2019-01-08");
        assertThat(NEW_YORK.dateOf(at("2019-07-08T21:00:00Z") + 1)).isEqualTo("2019-07-09");
        TradingCalendar midnight = TradingCalendar.of(ZoneOffset.UTC, LocalTime.MIDNIGHT);
        assertThat(midnight.dateOf(at("2019-01-04T12:00:00Z"))).isEqualTo("2019-01-04");
    }

    @Test
    void slowDaysAreThoseOfThePaper() {
        TradingCalendar calendar = NEW_YORK.withSlowDays();
        assertThat(LocalDate.of(2019, 1, 1)
                        .datesUntil(LocalDate.of(2020, 1, 1))
                        .filter(date -> NEW_YORK.isTradingDay(date) && !calendar.isTradingDay(date))
                        .map(date -> date.toString().substring(5)))
                .containsExactly(
                        "01-01 01-02 04-19 04-22 05-27 07-04 09-02 11-28 11-29 12-24 12-25 12-26 12-31".split(" "));
        assertThat(calendar.isTradingDay(LocalDate.of(2008, 3, 21))).isFalse();
        assertThat(calendar.isTradingDay(LocalDate.of(2038, 4, 26))).isFalse();
        assertThat(NEW_YORK.isTradingDay(LocalDate.of(1969, 12, 27))).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"PT5M,276,300", "PT4H,6,6", "PT24H,1,1"})
    void gridCellsTileDaysOnWhichTheClocksChange(Duration interval, long spring, long autumn) {
        Grid grid = Grid.every(interval, NEW_YORK);
        assertThat(grid.intervalsIn(LocalDate.of(2019, 3, 10).toEpochDay())).isEqualTo(spring);
        assertThat(grid.intervalsIn(LocalDate.of(2019, 11, 3).toEpochDay())).isEqualTo(autumn);
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 2000; i++) {
            long start = at(i % 2 == 0 ? "2019-03-09T00:00:00Z" : "2019-11-02T00:00:00Z");
            long time = start + random.nextLong(3 * 288) * 300_000_000_000L + random.nextInt(-1, 2);
            assertThat(grid.before(time)).isLessThan(time);
            assertThat(grid.ceiling(grid.before(time) + 1))
                    .isEqualTo(grid.ceiling(time))
                    .isGreaterThanOrEqualTo(time);
        }
    }

    @ParameterizedTest
    @CsvSource({"PT0S", "PT-1M", "PT7M", "PT48H"})
    void refusesAnIntervalThatDoesNotTileADay(Duration interval) {
        assertThatThrownBy(() -> Grid.every(interval)).isInstanceOf(BadInputException.class);
    }
}
