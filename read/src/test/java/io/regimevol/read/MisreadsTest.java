package io.regimevol.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that invite a wrong reading. Where the reader asks, the test does what the message says. */
class MisreadsTest {
    private final RandomPrices walk = new RandomPrices(70, 150, 1);
    private final RandomPrices other = new RandomPrices(70, 40, 2);
    private final double[] p = walk.prices;
    private final LocalDate[] d = walk.dates;

    private long millis(int row) {
        return d[row].toEpochDay() * 86_400_000;
    }

    @ParameterizedTest
    @ValueSource(strings = {"last_trade_id", "lastTradeNo", "last_trade", "close_seq", "last"})
    void aSerialNumberIsNotThePriceWhateverItsTitle(String title) {
        Reading.of(walk.table("date,price," + title, i -> d[i] + "," + p[i] + "," + (1_659_935_386 + 3 * i + i % 2)))
                .withoutWarnings()
                .hasReturns(walk.returns());
    }

    @Test
    void valuesOverruleATitleOrRaiseADoubt() {
        Reading.of(walk.table("date,settlement,price", i -> d[i] + ",2," + p[i]))
                .hasReturns(walk.returns());
        Reading.of(walk.table("date,is_close,price", i -> d[i] + "," + i % 2 + "," + p[i]))
                .hasReturns(walk.returns());
        Reading.of(walk.table("date,last_trade_amount,price", i -> d[i] + "," + other.prices[i] + "," + p[i]))
                .refused("--column from: last_trade_amount, price");
        Reading.of(walk.table("date,last", i -> d[i] + "," + (1_000_000 + 7 * i)))
                .saying("serial number");
        // Bloomberg's code for Ireland is no identifier, since its values are not whole.
        Reading.of(walk.table("date,RYA ID", i -> d[i] + "," + p[i])).hasReturns(walk.returns());
    }

    @Test
    void aTradeNumberIsNotTheClock() {
        Reading counted = Reading.of(
                walk.newestFirst("", i -> (1_358_804_174 + i) + "," + p[i] + ",0.5," + millis(i)), "--column", "2");
        assertThat(counted.series().label(0)).isEqualTo("2023-01-03");
        Reading uneven = Reading.of(
                        walk.table("", i -> (1_358_804_174 + i * i) + "," + p[i] + "," + millis(i)), "--column", "2")
                .refused("several columns could be the time")
                .advised();
        assertThat(uneven.series().label(0)).isEqualTo("2023-01-03");
        Reading titled = Reading.of(
                walk.table("trade_id,price,when", i -> (1_358_804_174 + i * i) + "," + p[i] + "," + millis(i) / 1000));
        assertThat(titled.series().label(0)).isEqualTo("2023-01-03");
        for (String title : List.of("id", "trade", "time_id")) {
            assertThat(Reading.of(walk.table(title + ",price", i -> (1_358_804_174 + i * i) + "," + p[i]))
                            .series()
                            .hasDates())
                    .isFalse();
        }
    }

    @Test
    void takesTheRowsOwnTimeAmongSeveral() {
        Reading.of(walk.newestFirst(
                        "timeHigh;timeOpen;timeLow;priceOpen;priceClose",
                        i -> (millis(i) + 5000L * i) + ";" + millis(i) + ";" + (millis(i) + 77) + ";1.5;" + p[i]))
                .withoutWarnings()
                .hasReturns(walk.returns());
        Reading.of(walk.newestFirst("expiry date,as of,close", i -> "2024-03-15," + d[i] + "," + p[i]))
                .hasReturns(walk.returns());
    }

    @ParameterizedTest
    @CsvSource({"yyyyMM, 1", "yyyy.MM, 1", "MM.yyyy, 1", "yyyy, 12", "dd.MMyyyy, 0", "ddMMyyyy, 0", "yyyyMMdd, 0"})
    void readsDatesThatAreNumbersUnderAnyTitle(String pattern, int monthsApart) {
        for (int i = 0; monthsApart > 0 && i < d.length; i++) {
            d[i] = LocalDate.of(1947, 1, 1).plusMonths((long) i * monthsApart);
        }
        // A spreadsheet drops the zeros at both ends of a number.
        Reading reading = Reading.of(walk.newestFirst(
                "Q;Close",
                i -> new BigDecimal(walk.date(i, pattern)).stripTrailingZeros().toPlainString() + ";" + p[i]));
        reading.withoutWarnings().hasReturns(walk.returns());
        assertThat(reading.series().label(68)).isEqualTo(d[69].toString());
    }

    @Test
    void asksWhereUnreadableDatesRunBackwards() {
        List<IntFunction<String>> forms = List.of(
                i -> Long.toString(d[i].toEpochDay() + 719_529),
                i -> Double.toString(2000 + i / 52.0),
                i -> walk.date(i, "yyMMdd"),
                i -> (2020 + i / 50) + "-W" + (1 + i % 50),
                i -> d[0].plusMonths(i).format(DateTimeFormatter.ofPattern("MMM-yy", Locale.US)),
                i -> walk.date(i, "MM/dd"),
                i -> "Q" + (1 + i % 4) + " " + (2000 + i / 4),
                i -> LocalTime.of(9, 0).plusMinutes(i).toString());
        for (String title : List.of("Q", "period")) {
            for (IntFunction<String> form : forms) {
                Reading reading = Reading.of(walk.newestFirst(title + ",close", i -> form.apply(i) + "," + p[i]));
                (reading.result() == null ? reading.advised() : reading)
                        .withoutWarnings()
                        .hasReturns(walk.returns());
            }
        }
        Reading.of(walk.table("close,stamp of row", i -> p[i] + "," + (2020 + i / 50) + "-W" + (1 + i % 50)))
                .advised()
                .withoutWarnings()
                .hasReturns(walk.returns());
        Reading.of(walk.newestFirst("Q,close", i -> walk.date(i, "ddMMyy") + "," + p[i]))
                .saying("no dates that can be read", "--row-order");
        Reading.of(walk.csv(), "--row-order", "newest-first").refused("contradict");
    }

    @Test
    void swapsBackTheDatesThatASpreadsheetHalfConverted() {
        for (String converted : List.of("yyyy-dd-MM", "d/M/yyyy")) {
            IntFunction<String> line =
                    i -> walk.date(i, d[i].getDayOfMonth() > 12 ? "MM/dd/yyyy" : converted) + "," + p[i];
            Reading.of(walk.table("date,close", line)).saying("swapped back").hasReturns(walk.returns());
            Reading.of(walk.newestFirst("date,close", line))
                    .saying("swapped back")
                    .hasReturns(walk.returns());
        }
        Reading.of(walk.table("date,close", i -> d[i * 11 % 70] + "," + p[i * 11 % 70]))
                .saying("sorted")
                .hasReturns(walk.returns());
    }

    @Test
    void keepsStackedTablesApart() {
        IntFunction<String> monthly = i -> (2010 + i / 12) * 100 + i % 12 + 1 + "," + p[i];
        Reading withYears = Reading.of(
                walk.table("Levels\n\n,A", monthly) + "\n Annual\n,A\n2010,5.5\n2011,6.5\n2012,6\n\n(c) us\n");
        withYears.saying("another table").hasReturns(walk.returns());
        withYears.advised().hasReturns(new double[] {100 * Math.log(6.5 / 5.5), 100 * Math.log(6 / 6.5)});

        String second = other.table("Date,Last", i -> d[i] + "," + other.prices[i]);
        for (String text :
                List.of(walk.csv() + other.csv(), walk.csv() + "\nBBB\n" + other.csv(), walk.csv() + second)) {
            Reading.of(text).refused("table").advised().withoutWarnings().hasReturns(walk.returns());
            Reading.of(text, "--table", "2").withoutWarnings().hasReturns(other.returns());
            Reading.of(text, "--table", "3").refused("the file has 2");
        }
        Reading.of(walk.table("A", i -> "" + p[i]) + "\n" + other.table("B", i -> "" + other.prices[i]))
                .refused("another table")
                .advised()
                .hasReturns(walk.returns());
        // Files joined end to end are one table.
        Reading.of(walk.table("date,close", i -> (i == 30 ? "\nNext part\ndate,close\n" : "") + d[i] + "," + p[i]))
                .withoutWarnings()
                .hasReturns(walk.returns());
    }

    private String withHoles(String hole) {
        return walk.table(
                "date,close", i -> d[i] + "," + p[i] + (i % 35 == 4 ? "\n" + d[i].plusDays(1) + "," + hole : ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"NaN", "nan", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#WERT!", "#¡VALOR!", "Err:502"})
    void countsFailedCalculationsAsMissing(String cell) {
        Reading.of(withHoles(cell))
                .saying("2 with NaN or a spreadsheet's error")
                .hasReturns(walk.returns());
    }

    @ParameterizedTest
    @ValueSource(strings = {"-99.99", "-999", "-9999.0", "99999", "0", "C", "inf"})
    void findsOrAsksForCodesOfMissingValues(String code) {
        Reading.of(withHoles(code))
                .refused("--missing")
                .advised()
                .saying("2 with a code")
                .hasReturns(walk.returns());
    }

    @Test
    void takesDeclaredCodesButNotAPriceThatLooksLikeOne() {
        Reading.of("Missing data: -77 or -999.\n\n" + withHoles("-77.00"))
                .saying("2 with a code")
                .hasReturns(walk.returns());
        Reading.of("Missing data: -77\n\n" + other.csv() + "\n" + withHoles("-77"), "--table", "2")
                .hasReturns(walk.returns());
        assertThat(Reading.of("d;p\n2020-01-02;999\n2020-01-03;1.002\n2020-01-06;1.004\n", "--decimal", "comma")
                        .series()
                        .firstPrice(0))
                .isEqualTo(999);
        assertThat(Reading.of(withHoles("99.99")).series().size()).isEqualTo(71);
        assertThat(Reading.of("r\n0.5\n-99\n-0.2\n", "--missing", "none")
                        .series()
                        .value(0, 1))
                .isEqualTo(-99);
    }

    @ParameterizedTest
    @CsvSource({"Name, AAA, BBB", "whatever, Acme Inc, Bolt plc", "code, 7203, 6758", "SYM_ROOT, A, B"})
    void findsInstrumentsInAColumnOfAnyTitle(String title, String first, String second) {
        IntFunction<String> one = i -> d[i] + ",NYSE," + p[i] + "," + first;
        IntFunction<String> two = i -> d[i] + ",NYSE," + other.prices[i] + "," + second;
        String header = "date,venue,close," + title;
        for (String text : List.of(
                walk.table(header, one) + walk.table("", two),
                walk.table(header, i -> one.apply(i) + "\n" + two.apply(i)))) {
            Reading.of(text).refused(title).advised().withoutWarnings().hasReturns(walk.returns());
            Reading.of(text, "--symbol", second, "--symbol-column", title).hasReturns(other.returns());
        }
    }

    @Test
    void seeksASymbolInEveryColumnThatCouldHoldIt() {
        String text = walk.table(
                "PERMNO,date,TICKER,PRC",
                i -> "14593," + d[i] + ",AAA," + p[i] + "\n10107," + d[i] + ",BBB," + other.prices[i]);
        Reading.of(text, "--symbol", "BBB").hasReturns(other.returns());
        Reading.of(text, "--symbol", "14593").hasReturns(walk.returns());
        Reading.of(text.replace("PERMNO", "key").replace("TICKER", "Name"), "--symbol", "AAA", "--column", "PRC")
                .hasReturns(walk.returns());
        Reading.of(text, "--symbol", "CCC").refused("'AAA'");
        // A label that changes within one series is no instrument.
        Reading.of(walk.newestFirst("date,weekday,close", i -> d[i] + "," + d[i].getDayOfWeek() + "," + p[i]))
                .withoutWarnings()
                .hasReturns(walk.returns());
    }

    @Test
    void putsAShortHeaderOverTheValues() {
        Reading.of(walk.table("A,B", i -> walk.date(i, "yyyyMMdd") + "," + p[i] + ",0.5"), "--column", "A")
                .hasReturns(walk.returns());
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Дата, Цена, Объем", "GBK, 日期, 收盘价, 成交量", "Shift_JIS, 日付, 終値, 出来高"})
    void namesTheEncodingOfGarbledTitles(String encoding, String date, String price, String volume) {
        byte[] file = walk.table(date + ";" + volume + ";" + price, i -> d[i] + ";" + other.prices[i] + ";" + p[i])
                .getBytes(Charset.forName(encoding));
        for (Reading reading : List.of(Reading.of(file), Reading.of(file, "--column", price))) {
            String message = reading.refused("garbled").messages().getFirst();
            assertThat(Reading.advice(message.substring(message.indexOf("garbled"))))
                    .containsExactly("--encoding", encoding);
        }
        Reading.of(file, "--encoding", encoding).withoutWarnings().hasReturns(walk.returns());
    }

    @Test
    void advisesOnNegativePricesByTheirShape() {
        Reading.of(walk.table("date,PRC", i -> d[i] + "," + (i % 9 < 2 ? -p[i] : p[i])))
                .refused("CRSP")
                .advised()
                .hasReturns(walk.returns());
        double[] changes =
                IntStream.range(1, 70).mapToDouble(i -> p[i] - p[i - 1]).toArray();
        String spread = walk.table("date,close", i -> d[i] + "," + (p[i] - p[35] - 0.1));
        Reading.of(spread).refused("not positive").advised().hasReturns(changes);
        Reading.of(spread.replace("close", "A-B")).advised().hasReturns(changes);

        p[50] = -37.63;
        ReturnSeries series =
                Reading.of(walk.csv()).refused("not positive").advised().series();
        assertThat(series.value(0, 49)).isEqualTo(-37.63 - p[49]);
        assertThat(series.fromPrices()).isFalse();
        Reading.of(walk.csv(), "--input", "returns").refused("--input differences");
    }
}
