package io.regimevol.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Series that can be read but are not what they seem. Each test does what the warning says. */
class RepairsTest {
    private final RandomPrices walk = new RandomPrices(800, 150, 3);
    private final double[] p = walk.prices;
    private final LocalDate[] d = walk.dates;

    /** Leaves out 100 weekdays, so that return 299 spans 101. */
    private String withGap() {
        return walk.table("date,close", i -> i >= 300 && i < 400 ? "" : d[i] + "," + p[i]);
    }

    @Test
    void countsALongGapAsElapsedTime() {
        Reading named = Reading.of(withGap()).saying("gap of about 101 periods", d[299] + " to " + d[400]);
        double whole = 100 * Math.log(p[400] / p[299]);
        assertThat(named.series().value(0, 299)).isEqualTo(whole);
        ReturnSeries series = named.advised().withoutWarnings().series();
        assertThat(series.periods(299)).isEqualTo(101);
        assertThat(series.value(0, 299)).isCloseTo(whole / Math.sqrt(101), within(1e-12));
        assertThat(series.value(0, 300)).isEqualTo(walk.returns()[400]);
        assertThat(Reading.of(withGap(), "--gaps", "keep").messages()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"forward", "backward", "linear", "undated"})
    void dropsFilledWeekends(String fill) {
        String text = walk.table(fill.equals("undated") ? "close" : "date,close", i -> {
            StringBuilder lines = new StringBuilder();
            for (int day = 0; day < (i % 5 == 4 && i < 799 ? 3 : 1); day++) {
                double share = day == 0 ? 0 : fill.equals("backward") ? 1 : fill.equals("linear") ? day / 3.0 : 0;
                lines.append(fill.equals("undated") ? "" : d[i].plusDays(day) + ",")
                        .append(share == 0 ? p[i] : share == 1 ? p[i + 1] : p[i] + share * (p[i + 1] - p[i]))
                        .append('\n');
            }
            return lines.toString().strip();
        });
        Reading.of(text).saying("weekends").advised().withoutWarnings().hasReturns(walk.returns());
        assertThat(Reading.of(text, "--filled", "keep").messages()).isEmpty();
    }

    @Test
    void dropsFilledHolidays() {
        IntPredicate holiday = i -> i > 0 && List.of("12-25", "01-01", "07-04").contains(walk.date(i, "MM-dd"));
        double[] expected = Reading.of(walk.table("date,close", i -> holiday.test(i) ? "" : d[i] + "," + p[i]))
                .withoutWarnings()
                .series()
                .returns(0);
        Reading.of(walk.table("date,close", i -> d[i] + "," + p[holiday.test(i) ? i - 1 : i]))
                .saying("holidays")
                .advised()
                .hasReturns(expected);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 2, 7, 20, 0.1})
    void adjustsForASplit(double ratio) {
        String text = walk.table("date,close", i -> d[i] + "," + (i < 500 ? p[i] * ratio : p[i]));
        Reading adjusted =
                Reading.of(text).saying("split", d[500].toString()).advised().withoutWarnings();
        adjusted.hasReturns(walk.returns());
        assertThat(adjusted.series().lastPrice(0)).isEqualTo(p[799]);
        Reading.of(text, "--splits", "adjust").hasReturns(walk.returns());
        assertThat(Reading.of(text, "--splits", "keep").messages()).isEmpty();
    }

    @Test
    void takesListedSplitsAndTellsASlipFromOne() {
        Reading.of(walk.table("close", i -> "" + (i < 500 ? p[i] * 1.25 : p[i])), "--splits", "501=5:4")
                .hasReturns(walk.returns());
        Reading.of(walk.csv(), "--splits", "2023-05-01=0").refused("--splits takes");
        p[200] *= 10;
        assertThat(Reading.of(walk.csv()).saying("misplaced decimal point").messages())
                .noneMatch(m -> m.contains("split"));
    }

    @Test
    void notesReturnsInFractions() {
        double[] returns = walk.returns();
        Reading.of(walk.table("date,return", i -> d[i] + "," + returns[i % 799] / 100))
                .saying("--units fraction");
        assertThat(Reading.of(walk.table("date,return", i -> d[i] + "," + returns[i % 799] / 5))
                        .messages())
                .isEmpty();
        // Minute returns are that small in percent.
        assertThat(Reading.of(walk.table(
                                "time,return", i -> d[0].atStartOfDay().plusMinutes(i) + "," + returns[i % 799] / 100))
                        .messages())
                .isEmpty();
    }

    /** Half-hourly returns, with volatility that wanders from day to day and is {@code busy} times higher after noon. */
    private static String intraday(int days, double busy, long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("time,return\n");
        for (int day = 0; day < days; day++) {
            double level = 0.1 * Math.exp(0.3 * random.nextGaussian());
            for (int half = 0; half < 48; half++) {
                text.append(LocalDateTime.of(2023, 1, 2, 0, 0).plusDays(day).plusMinutes(30L * half))
                        .append(',')
                        .append(level * (half < 24 ? 1 : busy) * random.nextGaussian())
                        .append('\n');
            }
        }
        return text.toString();
    }

    @Test
    void removesADailyCycleWithoutLookingAhead() {
        Reading named = Reading.of(intraday(150, 3, 1)).saying("daily cycle");
        double[] raw = named.series().returns(0);
        double[] flat = named.advised().withoutWarnings().series().returns(0);
        double[] squares = new double[3];
        for (int i = 48 * 50; i < flat.length; i++) {
            squares[i % 48 / 24] += flat[i] * flat[i];
            squares[2] += raw[i] * raw[i];
        }
        assertThat(Math.sqrt(squares[1] / squares[0])).isCloseTo(1, within(0.1));
        assertThat((squares[0] + squares[1]) / squares[2]).isCloseTo(1, within(0.1));
        Reading.of(intraday(20, 3, 1), "--daily-cycle", "remove").hasReturns(Arrays.copyOf(flat, 48 * 20));
        Reading.of(walk.csv(), "--daily-cycle", "remove").refused("several times a day");
    }

    @Test
    void cleanSeriesRaiseNoAlarm() {
        for (int seed = 0; seed < 40; seed++) {
            RandomPrices clean = new RandomPrices(15 + 10 * seed, 20, seed);
            int apart = new int[] {1, 7, 30}[seed % 3];
            assertThat(Reading.of(clean.csv()).messages()).isEmpty();
            assertThat(Reading.of(clean.table(
                                    "date,close", i -> d[0].plusDays((long) i * apart) + "," + clean.prices[i]))
                            .messages())
                    .isEmpty();
            assertThat(Reading.of(intraday(5 + seed, 1, seed)).messages()).isEmpty();
        }
    }
}
