package io.regimevol.cli.quotes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.cli.Run;
import io.regimevol.cli.command.RealizedCommand;
import io.regimevol.sampling.SeasonalProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealizedCommandTest {
    @TempDir
    Path folder;

    private static Run realized(String input, Object... flags) {
        return Run.with(
                new RealizedCommand(),
                input,
                Stream.concat(Stream.of("realized"), Arrays.stream(flags)).toArray());
    }

    /** A price every five minutes from the start of Monday, 8 January 2024, given its log in percent. */
    private static String bars(int days, IntToDoubleFunction logPrice) {
        StringBuilder text = new StringBuilder("time,close\n");
        for (int i = 0; i <= 288 * days; i++) {
            text.append(Instant.parse("2024-01-07T21:00:00Z").plusSeconds(300L * i));
            text.append(',').append(Math.exp(logPrice.applyAsDouble(i) / 100)).append('\n');
        }
        return text.toString();
    }

    private static double[] column(Run run, int index) {
        assertThat(run.exit()).as(run.err()).isZero();
        return run.out()
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }

    @Test
    void printsTheKeptDaysAndCountsTheRest() throws IOException {
        Path holidays = Files.writeString(folder.resolve("holidays.csv"), "date,name\n2024-01-10,Founders' Day\n");
        Run run = realized(
                bars(8, i -> 0.01 * i),
                "-",
                "--holidays",
                holidays + ",2024-01-11",
                "--from",
                "2024-01-09",
                "--to",
                "2024-01");
        assertThat(run.out().lines().map(line -> line.split(",", -1)[0]))
                .containsExactly("date", "2024-01-09", "2024-01-12", "2024-01-15");
        assertThat(column(run, 1)[0]).isCloseTo(2.88, within(1e-10));
        assertThat(column(run, 2)[0]).isCloseTo(0.0288, within(1e-10));
        assertThat(run.err()).contains("2 holidays", "weekend days are full of quotes");
    }

    @Test
    void theMovingAverageTakesOutTheBounce() {
        SplittableRandom random = new SplittableRandom(1);
        double[] walk = {0};
        // Noise with the variance of a step makes an MA(1) with theta = -0.382 and 2.618 of the 3 units of variance.
        String bars = bars(40, _ -> (walk[0] += 0.03 * random.nextGaussian()) + 0.03 * random.nextGaussian());
        double raw = Arrays.stream(column(realized(bars, "-"), 2)).sum();
        double filtered = Arrays.stream(column(realized(bars, "-", "--ma4"), 2)).sum();
        assertThat(filtered / raw).isCloseTo(2.618 / 3, within(0.02));
    }

    @Test
    void aProfileFlattensTheIntradayReturns() {
        Path profile = folder.resolve("profile.json");
        String bars = bars(3, i -> i % 2 * (i % 288 < 144 ? 0.03 : 0.01));
        assertThat(realized(bars, "-", "--profile-out", profile).exit()).isZero();
        assertThat(SeasonalProfile.read(profile).weights()[0]).isCloseTo(1.8, within(1e-9));
        double[] flat = column(realized(bars, "-", "--intraday", "--profile", profile), 1);
        assertThat(Arrays.stream(flat).map(Math::abs))
                .hasSize(863)
                .allSatisfy(size -> assertThat(size).isCloseTo(Math.sqrt(0.0005), within(1e-9)));
    }

    @Test
    void aBadTickIsNamedAndTheFlagThatItAdvisesLeavesItOut() {
        IntToDoubleFunction path = i -> 0.01 * (i * i % 7) + (i >= 400 ? -15 : 0);
        String dirty = bars(2, i -> i == 100 ? -230 : path.applyAsDouble(i));
        Run named = realized(dirty, "-");
        assertThat(column(named, 2)[0]).isGreaterThan(100_000);
        assertThat(named.err())
                .containsOnlyOnce("bad tick at 2024-01-08T05:20:00Z (line 102)")
                .contains("0.10025", "--drop-bad-ticks");
        Run dropped = realized(dirty, "-", "--drop-bad-ticks");
        String without = dirty.replaceFirst("2024-01-08T05:20:00Z.*\n", "");
        assertThat(dropped.out()).isEqualTo(realized(without, "-").out());
        assertThat(column(dropped, 2)[1]).as("the true jump").isCloseTo(225, within(2.0));
        assertThat(realized(dirty, "-", "--intraday", "--drop-bad-ticks").out())
                .isEqualTo(realized(without, "-", "--intraday").out());
    }

    @Test
    void wrongStampsAreNamedAndChangeNoDay() {
        String bars = bars(3, i -> 0.01 * (i * i % 7));
        String wrong =
                "2024-01-08T15:00:00Z,1\n2024-01-09T10:05:00Z,1\n2091-01-01T00:00:00Z,1\n2091-01-01T00:00:00Z,1\n";
        Run run = realized(
                bars.replace("2024-01-08T10:05", wrong + "2024-01-08T10:05")
                        .replace("close\n", "close\n2070-01-01T00:00:00Z,1\n"),
                "-");
        assertThat(run.out()).isEqualTo(realized(bars, "-").out());
        assertThat(run.err())
                .contains("2024-01-09T10:05:00Z (line 161)", "865 accepted, 1 repeated, 4 with a wild stamp");
    }

    @Test
    void tradingHoursKeepTheOvernightMoveApart() {
        // The price gains 0.01% every five minutes, and 09:30 to 16:00 in New York is 78 of the day's 288.
        String bars = bars(2, i -> 0.01 * i);
        Run run = realized(bars, "-", "--zone", "America/New_York", "--hours", "9:30-16:00");
        List<String> lines = run.out().lines().toList();
        assertThat(lines.getFirst()).isEqualTo("date,return,rv,overnight");
        assertThat(column(run, 1)).containsExactly(new double[] {0.78, 0.78}, within(1e-10));
        assertThat(column(run, 2)).containsExactly(new double[] {0.0078, 0.0078}, within(1e-10));
        assertThat(lines.get(1)).endsWith(",");
        assertThat(Double.valueOf(lines.get(2).split(",", -1)[3])).isCloseTo(2.10, within(1e-10));
        assertThat(run.err()).contains("419 of the accepted lie outside --hours");
        refused(realized(bars, "-", "--hours", "09:30"), "such as 09:30-16:00");
        refused(realized(bars, "-", "--hours", "09:30-09:30"), "same time");
        refused(realized(bars, "-", "--hours", "09:30-16:00", "--day-end", "17:00"), "leave out --day-end");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "intraday/HISTDATA_COM_ASCII_EURUSD_M12018.zip",
                "intraday/HISTDATA_COM_ASCII_EURUSD_M12019.zip",
                "intraday/nzdusd-ticks.csv.gz",
                "layouts/binance_klines_1m.csv",
                "layouts/dukascopy_ticks_usa500.csv",
                "layouts/metatrader5_m5.csv"
            })
    void realQuotesRaiseNoAlarm(String name) {
        Run run = realized("", Run.data(name), "--zone", "America/New_York", "--weekend", "none", "--max-holes", 1);
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.err()).doesNotContain("warning", "wild");
    }

    @Test
    void refusesWithTheCauseAndPrintsNothing() {
        String bars = bars(2, i -> i % 3);
        List<String> lines = bars.lines().toList();
        String newestFirst = "time,close\n"
                + String.join("\n", lines.subList(1, lines.size()).reversed());
        refused(realized(newestFirst, "-"), "oldest first");
        refused(realized(bars + "2024-01-10T00:00:00Z,abc\n", "-"), "abc");
        refused(realized("date,close\n2024-01-08,1.1\n2024-01-09,1.2\n", "-"), "no trading day has enough quotes");
        refused(realized(bars, "-", "--interval", "7m"), "divide 24 hours");
        refused(realized(bars, "-", "--interval", "5"), "such as");
        refused(realized(bars, "-", "--zone", "Mars"), "--zone");
        refused(realized(bars, "-", "--from", "2030"), "--from");
    }

    private static void refused(Run run, String cause) {
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void aYearOfMinuteBarsMatchesAnIndependentCalculationAndFits() {
        Path bars = Run.data("intraday/HISTDATA_COM_ASCII_EURUSD_M12019.zip");
        Run run = realized("", bars, "--zone", "America/New_York", "--day-end", "17:00");
        assertThat(column(run, 2)).hasSize(259);
        assertThat(Arrays.stream(column(run, 1)).sum()).isCloseTo(-2.5043917147, within(1e-8));
        assertThat(Arrays.stream(column(run, 2)).sum()).isCloseTo(28.5279565003, within(1e-8));
        assertThat(Run.piped(run.out(), "fit", "sm-armax", "-", "--json").json())
                .containsEntry("observations", "259")
                .containsEntry("converged", "true");
    }
}
