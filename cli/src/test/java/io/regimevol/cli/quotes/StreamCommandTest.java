package io.regimevol.cli.quotes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.cli.Main;
import io.regimevol.cli.Run;
import io.regimevol.cli.command.StreamCommand;
import io.regimevol.cli.output.Streams;
import io.regimevol.store.ModelFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamCommandTest {
    private static final Path FILES = Path.of("src/test/resources/quotes");
    private static final Path SINGLE = FILES.resolve("minute.json");
    private static final Path PAIR = FILES.resolve("pair.json");
    /** The ask comes first, so a run without the header must remember it. */
    private static final String QUOTES = """
            time,ask,bid
            2024-01-05T20:56:10Z,1.10012,1.10010
            2024-01-05T20:57:10Z,1.10032,1.10030
            2024-01-05T20:57:10Z,1.10032,1.10030
            2024-01-05T20:58:00Z,1.10022,1.10019
            2024-01-05T20:58:05Z,1.10001,1.10009
            2024-01-05T20:59:30Z,1.10043,1.10041
            2024-01-07T22:00:30Z,1.10112,1.10108
            2024-01-07T22:01:30Z,1.10102,1.10099
            """;

    private static final String PAIR_QUOTES = """
            timestamp,bid,ask,symbol\r
            1704488170000,1.1001,1.1002,EURUSD\r
            1704488171000,0.6201,0.6203,NZDUSD\r
            1704488230000,0.6203,0.6205,NZDUSD\r
            1704488231000,1.1003,1.1004,EURUSD\r
            1704488290000,1.1002,1.1003,EURUSD\r
            1704488350000,0.6202,0.6204,NZDUSD\r
            """;

    /** Every save waits for the disk, so all bytes are tried only with -Dregimevol.test.cutStep=1. */
    private static final int CUT_STEP = Integer.getInteger("regimevol.test.cutStep", 11);

    @TempDir
    Path folder;

    /** The command in a process of its own. */
    static final class Child {
        public static void main(String[] args) {
            System.exit(Main.run(args, Streams.system(), new StreamCommand()));
        }
    }

    private static Run stream(String input, Path model, Object... flags) {
        Object[] args =
                Stream.concat(Stream.of("stream", model), Arrays.stream(flags)).toArray();
        return Run.with(new StreamCommand(), input, args);
    }

    private String inParts(Path model, String... parts) throws IOException {
        Path state = folder.resolve("parts.state");
        Files.deleteIfExists(state);
        StringBuilder printed = new StringBuilder();
        for (String part : parts) {
            Run run = stream(part, model, "--state", state);
            assertThat(run.exit()).as("%s in %s", run.err(), List.of(parts)).isZero();
            printed.append(run.out());
        }
        return printed.toString();
    }

    @Test
    void printsTheFilterOverEachCompletedInterval() {
        Run run = stream(QUOTES, SINGLE, "--horizon", 10);
        List<String[]> rows = run.out().lines().map(line -> line.split(",", -1)).toList();
        assertThat(rows.getFirst())
                .startsWith(
                        "time",
                        "return",
                        "variance",
                        "cumulativeVariance10",
                        "valueAtRisk",
                        "periods",
                        "logLikelihood");
        assertThat(rows.stream().skip(1).map(row -> row[0] + " " + row[5]))
                .containsExactly(
                        "2024-01-05T20:58:00Z 1.0",
                        "2024-01-05T20:59:00Z 1.0",
                        "2024-01-05T21:00:00Z 1.0",
                        "2024-01-07T22:01:00Z 2941.0");
        double first = 50 * Math.log(1.10022 * 1.10019 / (1.10012 * 1.10010));
        assertThat(Double.valueOf(rows.get(1)[1])).isCloseTo(first, within(1e-12));
        assertThat(Double.valueOf(rows.get(2)[6]))
                .isCloseTo(ModelFile.read(SINGLE).logLikelihood(new double[] {first, 0}), within(1e-9));
        assertThat(run.err()).contains("6 accepted, 1 repeated, 1 crossed");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("studies")
    void aStreamCutAtAnyBytePrintsWhatTheWholeOneDoes(boolean pair) throws IOException {
        String quotes = pair ? PAIR_QUOTES : QUOTES;
        Path model = pair ? PAIR : SINGLE;
        String whole = stream(quotes, model).out();
        assertThat(whole.lines().count()).isGreaterThan(2);
        for (int cut = 0; cut <= quotes.length(); cut += CUT_STEP) {
            int again = Math.min(quotes.length(), cut + cut % 50);
            assertThat(inParts(model, quotes.substring(0, cut), quotes.substring(cut, again), quotes.substring(again)))
                    .as("cut at %d and %d", cut, again)
                    .isEqualTo(whole);
        }
    }

    @Test
    @Tag("studies")
    void partsMayRepeatTheHeaderOverlapOrLackTheLastLineBreak() throws IOException {
        String whole = stream(QUOTES, SINGLE).out();
        List<String> lines = QUOTES.lines().toList();
        for (int cut = 1; cut < lines.size(); cut++) {
            String head = String.join("\n", lines.subList(0, cut));
            String rest = String.join("\n", lines.subList(cut, lines.size()));
            assertThat(inParts(SINGLE, head, rest)).isEqualTo(whole);
            assertThat(inParts(SINGLE, head, lines.getFirst() + "\n" + rest)).isEqualTo(whole);
            assertThat(inParts(SINGLE, head + "\n", QUOTES)).isEqualTo(whole);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    @Tag("studies")
    void aSignalLosesNothing(boolean kill) throws Exception {
        Path state = folder.resolve("signal.state");
        int cut = QUOTES.indexOf("1.10108");
        Process child = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "--add-modules=jdk.incubator.vector",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Child.class.getName(),
                        "stream",
                        FILES.resolve("garch.json").toString(),
                        "--state",
                        state.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            child.getOutputStream().write(QUOTES.substring(0, cut).getBytes(UTF_8));
            child.getOutputStream().flush();
            BufferedReader rows = child.inputReader(UTF_8);
            String printed = rows.lines().limit(3).collect(Collectors.joining("\n", "", "\n"));
            while (kill && !Files.exists(state)) {
                Thread.sleep(5);
            }
            // The handle leaves the pipes open, so the child sees the signal and not the end of its input.
            assertThat(
                            kill
                                    ? child.toHandle().destroyForcibly()
                                    : child.toHandle().destroy())
                    .isTrue();
            assertThat(child.waitFor()).isNotZero();
            assertThat(printed
                            + stream(QUOTES.substring(cut), FILES.resolve("garch.json"), "--state", state)
                                    .out())
                    .isEqualTo(stream(QUOTES, FILES.resolve("garch.json")).out());
        } finally {
            child.destroyForcibly();
        }
    }

    @Test
    void aStateOfFormatOneStillContinues() throws IOException {
        Path state = Files.copy(FILES.resolve("format-1.state"), folder.resolve("old.state"));
        Run run = stream(QUOTES.substring(QUOTES.indexOf("1.10108")), SINGLE, "--state", state);
        String[] expected =
                stream(QUOTES, SINGLE).out().lines().toList().getLast().split(",", -1);
        String[] found = run.out().lines().toList().getLast().split(",", -1);
        assertThat(run.out()).hasLineCount(2);
        for (int i = 1; i < expected.length; i++) {
            assertThat(Double.valueOf(found[i])).isCloseTo(Double.parseDouble(expected[i]), within(1e-11));
        }
    }

    /** A quote in each of these minutes, counted from 10:00 on Tuesday, 9 January 2024. */
    private static String minutes(int from, int until) {
        return IntStream.range(from, until)
                .mapToObj(n ->
                        Instant.parse("2024-01-09T10:00:30Z").plusSeconds(60L * n) + "," + (10_000 + n * n % 7) + "\n")
                .collect(Collectors.joining());
    }

    @Test
    void wrongStampsCostNoRowWhereverTheStreamIsCut() throws IOException {
        String head = "time,price\n" + minutes(0, 5);
        String clean = stream(head + minutes(5, 12), SINGLE).out();
        for (String wrong : List.of(
                minutes(12, 13),
                minutes(300, 301) + minutes(1440, 1441),
                minutes(40_000, 40_001).repeat(2))) {
            assertThat(stream(head + wrong + minutes(5, 12), SINGLE).out()).isEqualTo(clean);
            assertThat(inParts(SINGLE, head + wrong, minutes(5, 12))).isEqualTo(clean);
        }
    }

    @Test
    void rowsGoOnAfterAWrongClockWasBelieved() throws IOException {
        String head = "time,price\n" + minutes(0, 5) + minutes(1445, 1448);
        Run run = stream(head + minutes(8, 16), SINGLE);
        assertThat(run.out().lines().toList().getLast()).startsWith("2024-01-09T10:15:00Z");
        assertThat(run.err()).contains("sampling resumes at 2024-01-09T10:08:30Z");
        for (int cut = 9; cut < 14; cut++) {
            assertThat(inParts(SINGLE, head + minutes(8, cut).strip(), minutes(cut, 16)))
                    .isEqualTo(run.out());
        }
    }

    @Test
    void aStateOfFormatOneThatWasFrozenRecovers() throws IOException {
        // It has seen the minutes 0 to 4, then 1,445 to 1,449, and then 10 to 12 as late.
        Path state = Files.copy(FILES.resolve("format-1-frozen.state"), folder.resolve("frozen.state"));
        Run run = stream(minutes(13, 20), SINGLE, "--state", state);
        assertThat(run.out().lines().map(row -> row.substring(11, 16)))
                .containsExactly("10:14", "10:15", "10:16", "10:17", "10:18", "10:19");
    }

    @Test
    void theEndOfTheInputBearsOutTheLastLeapAndALongRefusalIsNamed() {
        assertThat(stream("time,price\n" + minutes(0, 2) + minutes(10, 11), SINGLE)
                        .out())
                .hasLineCount(10);
        assertThat(stream("time,price\n" + minutes(0, 150).repeat(2), SINGLE).err())
                .containsOnlyOnce("100 quotes in a row were refused; the last, on line 251, counts as late");
    }

    @Test
    void badTicksAreNamedOrDropped() {
        String head = "time,price\n" + minutes(0, 30);
        String dirty = head + "2024-01-09T10:29:50Z,1000\n" + minutes(30, 35);
        assertThat(stream(dirty, SINGLE).err())
                .contains("bad tick at 2024-01-09T10:29:50Z (line 32)", "--drop-bad-ticks");
        assertThat(stream(dirty, SINGLE, "--drop-bad-ticks").out())
                .isEqualTo(stream(head + minutes(30, 35), SINGLE).out());
    }

    @Test
    void tradingHoursPrintTheOvernightReturnOnceAndKeepItFromTheModel() {
        String quotes = "time,price\n" + minutes(-2, 5) + minutes(1438, 1445).replace(",10", ",20");
        List<String[]> rows = stream(quotes, SINGLE, "--hours", "10:00-10:03")
                .out()
                .lines()
                .map(row -> row.split(",", -1))
                .toList();
        assertThat(rows.getFirst()).endsWith("overnight");
        assertThat(rows.stream().skip(1)).hasSize(6).allSatisfy(row -> {
            assertThat(Math.abs(Double.parseDouble(row[1]))).isLessThan(0.1);
            assertThat(row[4]).isEqualTo("1.0");
            assertThat(row[row.length - 1].isEmpty()).isEqualTo(!row[0].equals("2024-01-10T10:01:00Z"));
        });
        assertThat(Double.valueOf(rows.get(4)[rows.get(4).length - 1]))
                .isCloseTo(100 * Math.log(20_004.0 / 10_004), within(1e-10));
    }

    @Test
    void aDamagedOrForeignStateIsRefusedByNameAndLeftAlone() throws IOException {
        byte[] good = Files.readAllBytes(FILES.resolve("format-1.state"));
        byte[] flipped = good.clone();
        flipped[good.length / 2] ^= 1;
        byte[] newer = good.clone();
        newer[11] = 2;
        refused(flipped, "corrupt", SINGLE);
        refused(newer, "unknown format 2", SINGLE);
        refused(Arrays.copyOf(good, 100), "truncated", SINGLE);
        refused(new byte[0], "truncated", SINGLE);
        refused(QUOTES.getBytes(UTF_8), "not a regimevol stream state", SINGLE);
        refused(good, "another model", FILES.resolve("garch.json"));
        refused(good, "interval", SINGLE, "--interval", "5m");
        refused(good, "level", SINGLE, "--level", 0.95);
    }

    private void refused(byte[] content, String cause, Path model, Object... flags) throws IOException {
        Path state = Files.write(folder.resolve("bad.state"), content);
        Run run = stream(
                QUOTES,
                model,
                Stream.concat(Stream.of("--state", state), Arrays.stream(flags)).toArray());
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(state.toString(), cause);
        assertThat(state).hasBinaryContent(content);
    }

    @Test
    void aBadLineStopsTheStreamAndKeepsWhatCameBefore() {
        Path state = folder.resolve("stopped.state");
        assertThat(stream("no quotes\nat all\n", SINGLE, "--state", state).exit())
                .isEqualTo(2);
        assertThat(state).doesNotExist();
        int cut = QUOTES.indexOf("2024-01-07");
        Run stopped = stream(QUOTES.substring(0, cut) + "2024-01-07T22:00:00Z,abc,1\n", SINGLE, "--state", state);
        assertThat(stopped.exit()).isEqualTo(2);
        assertThat(stopped.err()).contains("line 8", "abc");
        assertThat(stopped.out()
                        + stream(QUOTES.substring(cut), SINGLE, "--state", state)
                                .out())
                .isEqualTo(stream(QUOTES, SINGLE).out());
    }

    @Test
    void instrumentsAreChosenOrRefused() {
        assertThat(stream(PAIR_QUOTES, SINGLE).err()).contains("choose with --instrument");
        assertThat(stream(QUOTES, PAIR).err()).contains("a pair needs a column");
        assertThat(stream(PAIR_QUOTES, SINGLE, "--instrument", "NZDUSD").err()).contains("3 quotes of others");
        assertThat(stream(PAIR_QUOTES, PAIR, "--instrument", "NZDUSD,EURUSD").out())
                .contains("Z,0.0322");
    }
}
