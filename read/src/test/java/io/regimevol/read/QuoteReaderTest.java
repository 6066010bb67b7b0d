package io.regimevol.read;

import static io.regimevol.read.Fixtures.piped;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuoteReaderTest {
    private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");
    private static final String TICKS = """
            time,instrument,bid,ask
            2020-01-02T10:00:00.5Z,EURUSD,1.1,1.2
            2020-01-02T10:00:01Z,USDJPY,0,108.125
            2020-01-02T10:00:02Z,EURUSD,NaN,
            2020-01-02T10:00:03Z,EURUSD,,
            2020-01-02T10:00:04Z,EURUSD,1.1002,1.1001
            """;

    private String resumePoint = "";

    private List<String> read(Source source, String from) {
        List<String> rows = new ArrayList<>();
        try (var quotes = QuoteReader.open(source, ReadOptions.defaults(), NEW_YORK, from)) {
            while (quotes.next()) {
                rows.add(Instant.EPOCH.plusNanos(quotes.epochNanos()) + " " + quotes.bid() + " " + quotes.ask() + " "
                        + quotes.instrument());
            }
            resumePoint = quotes.resumePoint();
        }
        return rows;
    }

    private List<String> read(String text) {
        return read(piped(text), "");
    }

    @Test
    void passesOnZeroMissingAndCrossedQuotes() {
        assertThat(read(TICKS))
                .containsExactly(
                        "2020-01-02T10:00:00.500Z 1.1 1.2 EURUSD",
                        "2020-01-02T10:00:01Z 0.0 108.125 USDJPY",
                        "2020-01-02T10:00:02Z NaN NaN EURUSD",
                        "2020-01-02T10:00:03Z NaN NaN EURUSD",
                        "2020-01-02T10:00:04Z 1.1002 1.1001 EURUSD");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                TICKS,
                "time,bid,ask\n1577959200000,1.1,1.11\n1577959200001,0,0\n1577959200002,NaN,1.1\n1577959200003,,\n",
                "time;price\n02.01.2020 10:00;101,125\n02.01.2020 10:01;101\n02.01.2020 10:02;\n02.01.2020 10:03;101,5\n"
            })
    void aCutStreamGivesTheSameRowsEvenWithoutAResumePoint(String text) {
        assertCutsAgree(text, false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Local time,Ask,Bid,AskVolume,BidVolume\n31/10/2020 10:00,1.2,1.1,5,5\n02/11/2020 10:00,1.4,1.3,5,5\n",
                "time,price\n2020-11-01 00:00,1\n2020-11-01 01:00,2\n2020-11-01 01:00,3\n2020-11-01 01:30,4\n"
            })
    void aResumePointCarriesWhatTheRestCannotShow(String text) {
        assertCutsAgree(text, true);
    }

    private void assertCutsAgree(String text, boolean resume) {
        List<String> whole = read(text);
        List<String> lines = text.lines().map(line -> line + "\n").toList();
        assertThat(whole).hasSize(lines.size() - 1);
        for (int cut = resume ? 2 : 0; cut <= lines.size(); cut++) {
            for (String header : List.of("", lines.getFirst())) {
                String head = String.join("", lines.subList(0, cut));
                String tail = header + String.join("", lines.subList(cut, lines.size()));
                List<String> rows = read(head);
                rows.addAll(read(piped(tail), resume ? resumePoint : ""));
                assertThat(rows).as("cut at %d", cut).isEqualTo(whole);
                assertThat(read(head + tail)).isEqualTo(whole);
            }
        }
    }

    @Test
    void aBlankSideStandsForItsOwnInstrumentAndAcrossACut() {
        String text = """
                time,symbol,bid,ask
                2020-01-02T10:00:00Z,A,1.1,
                2020-01-02T10:00:01Z,A,,1.3
                2020-01-02T10:00:02Z,B b,5.1,5.2
                2020-01-02T10:00:03Z,A,1.2,
                2020-01-02T10:00:04Z,B b,,5.3
                """;
        assertThat(read(text))
                .extracting(row -> row.substring(21))
                .containsExactly("1.1 NaN A", "1.1 1.3 A", "5.1 5.2 B b", "1.2 1.3 A", "5.1 5.3 B b");
        assertCutsAgree(text, true);
        Reading.of(text, "--symbol", "A").hasReturns(new double[] {100 * Math.log(1.25 / 1.2)});
    }

    @Test
    void opensAResumePointOfTheFirstForm() {
        assertThat(read(piped("02/01/2020 10:00,1.2,1.1\n"), "1577959200000000000 0 dmy 3 2 1 -1"))
                .containsExactly("2020-01-02T15:00:00Z 1.1 1.2 null");
    }

    @Test
    void readsTickLayoutsWithNumbersBesideThePrice() {
        assertThat(
                        read(
                                "agg_trade_id,price,quantity,last_trade_id,transact_time\n1358804174,1.5,2,1659935387,1577959200000\n"))
                .containsExactly("2020-01-02T10:00:00Z 1.5 1.5 null");
        assertThat(read("20200102 100053 4810000;1.5\n")).containsExactly("2020-01-02T15:00:53.481Z 1.5 1.5 null");
    }

    @Test
    void noticesInstrumentsUnderAnyTitleButNotVenues() {
        RandomPrices one = new RandomPrices(60, 150, 1);
        RandomPrices two = new RandomPrices(60, 40, 2);
        IntFunction<String> first = i -> one.dates[i] + " 10:00," + (i % 3 == 0 ? "N" : "T") + ",AAA," + one.prices[i];
        IntFunction<String> second = i -> one.dates[i] + " 10:00," + (i % 2 == 0 ? "N" : "T") + ",BBB," + two.prices[i];
        String header = "time,venue,what,price";
        // Trades that bounce between a bid and an ask are one instrument; two contracts as close together are not.
        IntFunction<String> bounce = i -> one.dates[i] + " 10:00," + (i % 2 == 0 ? "buy,1.01" : "sell,1.00");
        assertThat(read(one.table("time,what,price", bounce))).hasSize(60);
        assertThatThrownBy(() -> read(one.table("time,what,price", bounce)
                        .replace("buy", "ESH5")
                        .replace("sell", "ESM5")))
                .hasMessageContaining("--instrument ESH5");
        assertThat(read(one.table(header, first))).hasSize(60);
        for (String text : List.of(
                one.table(header, first) + one.table("", second),
                one.table(header, i -> first.apply(i) + "\n" + second.apply(i)))) {
            assertThatThrownBy(() -> read(text)).hasMessageContaining("--symbol-column what --instrument AAA");
            List<String> names = new ArrayList<>();
            try (var quotes = QuoteReader.open(
                    Fixtures.piped(text), ReadOptions.defaults().withSymbolColumn("what"), NEW_YORK)) {
                while (quotes.next()) {
                    names.add(quotes.instrument());
                }
            }
            assertThat(names).hasSize(120).filteredOn("AAA"::equals).hasSize(60);
        }
    }

    @Test
    void followsTheClockThroughDaylightSaving() {
        assertThat(
                        read(
                                "20201101 015900;1\n20201101 015850;2\n20201101 010000;3\n20201101 015900;4\n20201101 020000;5\n"))
                .extracting(row -> row.substring(11, 19))
                .containsExactly("05:59:00", "05:58:50", "06:00:00", "06:59:00", "07:00:00");
        assertThatThrownBy(() -> read("2020-03-08 02:30,1\n"))
                .hasMessageContaining("does not exist in America/New_York");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void neverReadsBeyondTheLineInHand(String lineEnd) {
        List<String> lines = TICKS.lines().toList();
        int[] handedOut = {0};
        InputStream pipe = new InputStream() {
            @Override
            public int read() {
                throw new AssertionError("read a byte at a time");
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                return new ByteArrayInputStream((lines.get(handedOut[0]++) + lineEnd).getBytes(UTF_8))
                        .read(bytes, offset, length);
            }
        };
        try (var quotes = QuoteReader.open(Source.of("-", pipe), ReadOptions.defaults(), NEW_YORK)) {
            for (int line = 2; line <= lines.size(); line++) {
                assertThat(quotes.next()).isTrue();
                assertThat(handedOut[0]).isEqualTo(line);
            }
        }
    }

    @Test
    void scansAFileForTheOrderOfDatesButAsksOnAPipe(@TempDir Path folder) throws IOException {
        String text = "time,price\n01/02/2020 10:00,1\n01/13/2020 10:00,2\n";
        assertThat(read(Source.of(Files.writeString(folder.resolve("ticks.csv"), text)), "")
                        .getFirst())
                .startsWith("2020-01-02T15:00");
        assertThatThrownBy(() -> read(text)).hasMessageContaining("--date-order");
    }

    @Test
    void namesAnUnreadableCell() {
        assertThatThrownBy(() -> read(TICKS + "2020-01-02T10:00:05Z,EURUSD,1.1,oops\n"))
                .hasMessageContaining("line 7, column 4 (ask): 'oops'");
        assertThatThrownBy(() -> read(TICKS + "noon,EURUSD,1.1,1.2\n"))
                .hasMessageContaining("line 7, column 1 (time): 'noon'");
        assertThatThrownBy(() -> read(TICKS + "2020-01-02T10:00:05Z,EURUSD,1.\n"))
                .hasMessageContaining("line 7 has only 3");
        assertThatThrownBy(() -> read("time,bid,ask\n2020-01-02T10:00:05Z,oops,1.1\n"))
                .hasMessageContaining("line 2, column 2 (bid)");
        assertThatThrownBy(() -> read("time,bid,ask\nnoon,1.1,1.2\n2020-01-02T10:00:05Z,1.1,1.2\n"))
                .hasMessageContaining("line 2, column 1");
    }
}
