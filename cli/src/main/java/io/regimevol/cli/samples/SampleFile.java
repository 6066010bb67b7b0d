package io.regimevol.cli.samples;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.List;

/** One sample file, whose name and first line both say that it is simulated. */
final class SampleFile {
    /** Twelve years of weekdays, without New Year's Day and Christmas. */
    static final List<LocalDate> DAYS = LocalDate.of(2012, 1, 1)
            .datesUntil(LocalDate.of(2024, 1, 1))
            .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
            .filter(day -> day.getDayOfYear() > 1 && !MonthDay.from(day).equals(MonthDay.of(12, 25)))
            .toList();

    private final String name;
    private final String content;
    private final StringBuilder rows = new StringBuilder();

    SampleFile(String subject, String content, String header) {
        name = "simulated-" + subject + ".csv";
        this.content = content;
        rows.append(header).append('\n');
    }

    String name() {
        return name;
    }

    String content() {
        return content;
    }

    void row(Object stamp, int decimals, double... values) {
        rows.append(stamp);
        for (double value : values) {
            long units = Math.round(value * StrictMath.pow(10, decimals));
            rows.append(',').append(BigDecimal.valueOf(units, decimals).toPlainString());
        }
        rows.append('\n');
    }

    byte[] bytes(long seed) {
        return ("# Simulated by regimevol samples with seed " + seed + ". These are not market data.\n" + rows)
                .getBytes(StandardCharsets.UTF_8);
    }
}
