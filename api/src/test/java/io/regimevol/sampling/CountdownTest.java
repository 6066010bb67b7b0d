package io.regimevol.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;

class CountdownTest {
    private static final Instant TUESDAY = Instant.parse("2026-03-10T15:00:00Z");
    private static final Duration HOUR = Duration.ofHours(1);

    private static long at(String time) {
        return Instant.parse("2026-03-" + time + ":00Z").getEpochSecond() * 1_000_000_000L;
    }

    @Test
    void itSkipsWeekendsAndHolidaysWhileTheYearsRunOn() {
        Countdown countdown = Countdown.to(TUESDAY, Grid.every(HOUR));
        assertThat(countdown.periodsLeft(at("06T18:30"))).isEqualTo(2.5 + 24 + 18);
        assertThat(countdown.periodsLeft(at("07T12:00"))).isEqualTo(24 + 18);
        assertThat(countdown.periodsLeft(at("10T14:00"))).isEqualTo(1);
        assertThat(countdown.periodsLeft(at("11T14:00"))).isZero();
        assertThat(countdown.withModelPeriod(Duration.ofDays(1)).periodsLeft(at("07T12:00")))
                .isEqualTo(1.75);
        assertThat(countdown.yearsLeft(at("07T15:00"))).isCloseTo(3 / 365.0, within(1e-15));
        assertThat(countdown.yearsLeft(at("11T15:00"))).isZero();

        TradingCalendar closedMonday = TradingCalendar.standard().withHolidays(List.of(LocalDate.of(2026, 3, 9)));
        assertThat(Countdown.to(TUESDAY, Grid.every(HOUR, closedMonday)).periodsLeft(at("06T18:30")))
                .isEqualTo(2.5 + 18);
    }

    @Test
    void itKeepsToTradingHoursAcrossAChangeOfTheClocks() {
        TradingCalendar newYork = TradingCalendar.of(ZoneId.of("America/New_York"), LocalTime.of(16, 0))
                .withHours(LocalTime.of(9, 30), LocalTime.of(16, 0));
        // From 15:00 on Friday, in winter time, to 11:00 on Tuesday, in summer time.
        assertThat(Countdown.to(TUESDAY, Grid.every(HOUR, newYork)).periodsLeft(at("06T20:00")))
                .isEqualTo(1 + 6.5 + 1.5);
        assertThat(Countdown.to(TUESDAY, Grid.every(Duration.ofDays(1), newYork))
                        .periodsLeft(at("06T20:00")))
                .isCloseTo(9 / 6.5, within(1e-12));
    }

    @Test
    void busyHoursCountForMore() {
        Countdown countdown = Countdown.to(TUESDAY, Grid.every(HOUR))
                .withProfile(SeasonalProfile.of(TradingCalendar.standard(), 3, 1));
        assertThat(countdown.periodsLeft(at("09T19:00"))).isCloseTo(2 * 0.5 + 12 * 1.5 + 6 * 0.5, within(1e-12));
    }
}
