package io.regimevol.read;

import static io.regimevol.read.Fixtures.options;
import static io.regimevol.read.Fixtures.piped;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a tilde ends a line. */
class SeriesReaderTest {
    private final List<String> notes = new ArrayList<>();

    private ReturnSeries read(Source source, RequiredColumns wanted, String... flags) {
        return new SeriesReader(options(flags), notes::add).read(source, wanted);
    }

    private ReturnSeries read(String text, String flags) {
        return read(
                piped(text.replace('~', '\n')),
                RequiredColumns.ONE,
                flags == null ? new String[0] : flags.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            d,adj_factor,close~2020-01-02,1.5,5~2020-01-03,1.5,6 | | 5 6 | 2020-01-03
            Price,Close~Ticker,A~Date,~43833,6~43832,5 | | 5 6 | 2020-01-03
            Do, 02.01.2020;5,5~Fr, 03.01.2020;6,5 | | 5.5 6.5 | 2020-01-03
            date,A,date,B~2020-01-02,1,2020-01-03,5~2020-01-03,1,2020-01-06,6 | --column B --date-column 3 | 5 6 | 2020-01-06
            100~101~102 | | 100 102 | 2
            price~1,5~1,6~1,7 | | 1.5 1.7 | 2
            1,0868~1,0871~1,0850 | | 1.0868 1.085 | 2
            Schluss Kurs~1 234,5~1 240,5 | | 1234.5 1240.5 | 1
            1,100~2,105~3,103 | | 100 103 | 2
            ,0~0,10.5~1,10.6 | | 10.5 10.6 | 1
            "x"~"1",10.5~"2",10.6~"3",10.7 | | 10.5 10.7 | 2
            Open,Close~2020-01-02,1,2~2020-01-03,3,2.5 | | 2 2.5 | 2020-01-03
            d,p~2020-01-02,"$1,234.50"~2020-01-03,"$1,240" | | 1234.5 1240 | 2020-01-03
            d;p~2020-01-02;999,5~2020-01-03;1.002 | | 999.5 1002 | 2020-01-03
            d;p~2020-01-02;101,234~2020-01-03;101,250 | | 101.234 101.25 | 2020-01-03
            d;p~2020-01-02;1'234.5~2020-01-03;1'240.5 | | 1234.5 1240.5 | 2020-01-03
            d;p~3. März 2020;1,5 €~4. März 2020;1,6 € | | 1.5 1.6 | 2020-03-04
            d,p~01/02/2020,5~01/03/2020,6~01/13/2020,7 | --to 2020-01-03 | 5 6 | 2020-01-03
            d,p~11/02/2020,5~12/02/2020,6~01/03/2020,7 | | 5 7 | 2020-03-01
            d,p~01/02/2020,5~01/03/2020,6 | --date-order dmy | 5 6 | 2020-03-01
            d,p~21/03/15,5~21/03/16,6~21/03/17,7 | | 5 7 | 2021-03-17
            d,p~31-Dec-99,5~03-Jan-00,6 | | 5 6 | 2000-01-03
            month,p~2020-02,6~2020-01,5 | | 5 6 | 2020-02-01
            date,p~199912,5~200001,6 | | 5 6 | 2000-01-01
            date,p~31012020,5~1022020,6 | | 5 6 | 2020-02-01
            Year,Month,Day,p~2020,1,3,6~2020,1,2,5 | | 5 6 | 2020-01-03
            <TICKER>,<PER>,<DATE>,<TIME>,<CLOSE>~X,5,20200102,93000,5~X,5,20200102,100000,6 | | 5 6 | 2020-01-02T10:00:00
            Date,Time,Last~1/13/2020,12:30 AM,5~1/13/2020,12:10 PM,6 | | 5 6 | 2020-01-13T12:10:00
            t,p~2020-10-25T02:30+02:00,5~2020-10-25T02:10+01:00,6 | | 5 6 | 2020-10-25T02:10:00+01:00
            t,p~2020-10-25 02:00,5~2020-10-25 02:59,6~2020-10-25 02:00,7 | | 5 7 | 2020-10-25T02:00:00
            t,p~Thu Jan 02 10:00:00 UTC 2020,5~Fri Jan 03 10:00:00 UTC 2020,6 | | 5 6 | 2020-01-03T10:00:00Z
            ts,p~1577959200.25,5~1577959200.5,6 | | 5 6 | 2020-01-02T10:00:00.5Z
            date time bid ask~2020-01-02 10:00 4 6~2020-01-02 10:01 5 7 | | 5 6 | 2020-01-02T10:01:00
            2020.01.02,10:00,5,7,4,6,90~2020.01.02,10:01,6,8,5,5.5,80 | | 6 5.5 | 2020-01-02T10:01:00
            d,A.Close,A.Adjusted,A.Volume~2020-01-02,9,5,1~2020-01-03,9,6,1 | | 5 6 | 2020-01-03
            Price,Close,Close,Open,Open~Ticker,A,B,A,B~Date,,,,~2020-01-02,1,5,2,2~2020-01-03,1,6,2,2 | --column b | 5 6 | 2020-01-03
            d,p~2020-01-03,6~2020-01-02,5~2020-01-06,7~2020-01-06,7 | | 5 7 | 2020-01-06
            d,p~2020-01-02,5~2020-01-03,6~2020-01-03,7 | --repeated last | 5 7 | 2020-01-03
            d,p~2020-01-02,5~d,p~2020-01-03,6~Total,11~(c) 2020 us | | 5 6 | 2020-01-03
            d,p,note~2020-01-02,5,"two~lines"~2020-01-03,6,5" pipe | | 5 6 | 2020-01-03
            d,ticker,p~2020-01-02,A,1~2020-01-02,B,5~2020-01-03,B,6 | --symbol B | 5 6 | 2020-01-03
            d,close~2020-01-02,5~2020-01-03,6~2020-01-06,-7 | --to 2020-01-05 | 5 6 | 2020-01-03
            d,close~2020-01-02,4~2020-01-03,5~2020-01-06,6 | --from 2020-01-04 | 5 6 | 2020-01-06
            """)
    void readsPrices(String text, String flags, String firstAndLast, String lastLabel) {
        ReturnSeries series = read(text, flags);
        assertThat(new double[] {series.firstPrice(0), series.lastPrice(0)}).containsExactly(numbers(firstAndLast));
        assertThat(series.label(series.size() - 1)).isEqualTo(lastLabel);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            The return on bills that we use is from a vendor, Inc.~~,Mkt~19260701, 0.1~19260702, -0.4 | | 0.1 -0.4
            return~0.5~-1.0E-4~2 | | 0.5 -0.0001 2
            0,5~-0,25~1,125 | | 0.5 -0.25 1.125
            x~0.5%~(0.25%)~−1% | | 0.5 -0.25 -1
            r~NaN~0.5~0.25-~NA~1~~Source: us | | 0.5 -0.25 1
            d,Price,Change %~2020-01-03,6,-1%~2020-01-02,5,2% | --input returns | 2 -1
            date,return,rv~2020-01-02,0.5,0.3~2020-01-03,-1,0.4 | | 0.5 -1
            """)
    void takesReturnsAsTheyAre(String text, String flags, String expected) {
        assertThat(read(text, flags).returns(0)).containsExactly(numbers(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ~ | | the file is empty
            date,T,SPY~2020-01-02,30.5,300.5~2020-01-03,31.5,301.5 | | from: T, SPY
            date,A,date,B~2020-01-02,1,2020-01-03,5~2020-01-03,1,2020-01-06,6 | --column B | --date-column 3
            date,price | | no rows of numbers
            d,p~2020-01-02,5 | | only one price
            d,A,B~2020-01-02,5,6~2020-01-03,5,6 | | choose with --column from: A, B
            d,p~2020-01-02,5~2020-01-03,6 | --column q | there is no column 'q'
            d,p~2020-01-02,5~~2020-01-03,six~2020-01-06,6 | | line 4, column 2 (p): 'six' is not a number
            return~about 0.5~0.1~-0.2 | | line 2, column 1 (return): 'about 0.5'
            return~0.5~0.1~-0.2~oops | | line 5, column 1 (return): 'oops'
            return~0.5~not here~-0.2~0.3 | | line 3, column 1
            d,p~2020-01-02,5~2020-01-03,1e999 | | line 3, column 2 (p): '1e999' is not a finite
            d,close~2020-01-02,5~~2020-01-03,0~2020-01-06,6 | | line 4, column 2 (close): the price 0.0 is not positive
            d,bid,ask~2020-01-02,5,6~2020-01-03,0,6 | | line 3, mid of bid and ask
            d,close~2020-01-02,5~2020-01-03,6 | --input returns | looks like prices
            d,p~2020-02-30,5~2020-03-02,6~2020-03-03,6 | | line 2, column 1 (d): '2020-02-30' is not a date
            d,p~2020-O1-02,5~2020-03-02,6~2020-03-03,6 | | line 2, column 1 (d)
            d,p~2020-01-02,5~,6~2020-01-06,6 | | line 3, column 1 (d)
            date,p~Jan 22,6~Jan 21,5 | | --date-column none
            d,p~01/02/2020,5~01/03/2020,6 | | --date-order dmy (2020-02-01 to 2020-03-01) or --date-order mdy
            d,p~13/02/2020,5~02/14/2020,6 | | line 3, column 1 (d): '02/14/2020' is not a date in the order dmy
            d,p~30-Dec-49,5~03-Jan-50,6~04-Jan-50,6 | | two-digit years
            d,p~2020-01-02,"1,234"~2020-01-03,"1,240" | | --decimal
            d;p~2020-01-02;1.0868~2020-01-03;1,087 | | --decimal
            d;p~2020-01-02;998~2020-01-03;1.002 | | --decimal
            d;p~2020-01-02;1.5~2020-01-03;1,6 | | line 3, column 2 (p): '1,6' has another decimal mark
            date,p~2020-01-02,1,5~2020-01-03,1,6 | | needs quotes
            date,p~2020-01-02,998.5~2020-01-03,1,001.5~2020-01-06,999.5 | | line 3 has 3 cells
            r~0.5%~0.002~-1% | | no percent sign
            d,p~2020-01-02,5~2020-01-03,6~2020-01-03,7 | | --repeated
            d,symbol,p~2020-01-02,A,5~2020-01-03,B,6 | | --symbol
            d,p,n~2020-01-02,5,"a~2020-01-03,6,b~2020-01-06,7,c" | | line 2 opens a quote
            5~6~7 | --from 2020-01-01 | need dates
            d,p~2020-01-02,5~2020-01-03,6 | --from 2021 | no return lies within
            d,p~2020-01-02,5~2020-01-03,6 | --to 03/01/2020 | --to takes a date
            <!DOCTYPE html>~<p>404</p> | | web page
            """)
    void namesTheCauseOfARefusal(String text, String flags, String message) {
        assertThatThrownBy(() -> read(text, flags))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void saysWhatWasReadAndWarnsOfASlip() {
        read("date,Close~2020-01-07,1.52~2020-01-06,15.1~2020-01-03,.~2020-01-02,1.5", null);
        assertThat(notes.getFirst())
                .isEqualTo(
                        "standard input: read Close as prices (inferred): 3 prices, 2 returns, 2020-01-06 to 2020-01-07"
                                + " (the file is newest first), 1 row skipped (1 missing)");
        assertThat(notes.getLast()).contains("warning", "2020-01-06", "misplaced decimal point");
    }

    @Test
    void warnsWhereTheOrderOfRowsIsUnknown() {
        read("week,p~2020-W02,6~2020-W01,5", "--date-column none");
        assertThat(notes).hasSize(1);
        read("time,p~09:30:01,6~09:30:00,5", null);
        assertThat(notes.getLast()).contains("the first row is taken as the oldest");
    }

    @Test
    void warnsOfReturnsThatChangeTheirUnit() {
        var text = new StringBuilder("return");
        IntStream.range(0, 300).forEach(i -> text.append('~').append(Math.sin(i) * (i < 130 ? 1 : 0.01)));
        read(text.toString(), null);
        assertThat(notes.getLast()).contains("change of unit");
    }

    @Test
    void readsSeveralColumnsAndTheRealizedLayout() {
        assertThat(read(piped("return_1,return_2\n1.0,-2.0\n3.0,4.0\n"), RequiredColumns.TWO)
                        .returns())
                .isDeepEqualTo(new double[][] {{1, 3}, {-2, 4}});
        String realized = "date,return,rv\n2020-01-02,-0.5,0.3\n2020-01-03,1,0.4\n";
        assertThat(read(piped(realized), RequiredColumns.REALIZED).returns())
                .isDeepEqualTo(new double[][] {{0.3, 0.4}, {-0.5, 1}});
        assertThatThrownBy(() -> read(piped(realized), RequiredColumns.REALIZED, "--column", "return,rv"))
                .hasMessageContaining("negative");
        assertThatThrownBy(
                        () -> read(piped("d,open,high,low,close\n2020-01-02,2,3,1,2\n"), RequiredColumns.TWO_OR_MORE))
                .hasMessageContaining("two or more");
    }

    @Test
    void joinsPricesBeforeTakingReturns(@TempDir Path folder) throws IOException {
        Path a =
                Files.writeString(folder.resolve("a.csv"), "Date,Close\n2020-01-13,10\n2020-01-14,11\n2020-01-15,12\n");
        Path b = Files.writeString(folder.resolve("b.csv"), "Date;Close\n16.01.2020;7\n15.01.2020;6,5\n13.01.2020;5\n");
        ReturnSeries pair =
                new SeriesReader(options(), notes::add).read(Source.of(a), Source.of(b), RequiredColumns.TWO);
        assertThat(pair.names()).containsExactly("a.csv:Close", "b.csv:Close");
        assertThat(pair.returns()).isDeepEqualTo(new double[][] {{100 * Math.log(1.2)}, {100 * Math.log(1.3)}});
        assertThat(pair.label(0)).isEqualTo("2020-01-15");
    }

    @Test
    void aBadColumnSpoilsOnlyItself() {
        ColumnSet set = new SeriesReader(options(), notes::add)
                .readColumns(piped("d,A,B,C\n2020-01-06,4,1,\n2020-01-03,,x,3\n2020-01-02,5,1,2\n"));
        assertThat(set.names()).containsExactly("A", "B", "C");
        assertThatThrownBy(() -> set.series("B")).hasMessageContaining("line 3, column 3");
        for (int again = 0; again < 2; again++) {
            assertThat(set.series("A").returns(0)).containsExactly(100 * Math.log(0.8));
            assertThat(set.series("C").label(0)).isEqualTo("2020-01-03");
        }
    }

    @Test
    void readsWorkbooksInBothDateSystems() {
        for (boolean from1904 : new boolean[] {false, true}) {
            double day = from1904 ? 42_370 : 43_832;
            ReturnSeries series = read(
                    piped(Fixtures.workbook(from1904, false, day, 1.234, day + 1, 1.25, day + 4, 1.3)),
                    RequiredColumns.ONE);
            assertThat(series.firstPrice(0)).isEqualTo(1.234);
            assertThat(series.label(1)).isEqualTo("2020-01-06");
        }
        ReturnSeries percent = read(
                piped(Fixtures.workbook(false, true, 43_832, 0.01, 43_833, -0.005, 43_836, 0.02)), RequiredColumns.ONE);
        assertThat(percent.returns(0)).containsExactly(new double[] {1, -0.5, 2}, within(1e-15));
    }

    @Test
    void opensArchivesAndRefusesDamagedOnes() throws IOException {
        assertThat(read(piped(Fixtures.zip("about.txt", "hello", "p.csv", "5\n6\n")), RequiredColumns.ONE)
                        .lastPrice(0))
                .isEqualTo(6);
        byte[] two = Fixtures.zip("a.csv", "5\n6\n", "b.csv", "5\n7\n");
        assertThatThrownBy(() -> read(piped(two), RequiredColumns.ONE)).hasMessageContaining("--sheet: a.csv, b.csv");
        assertThat(read(piped(two), RequiredColumns.ONE, "--sheet", "b.csv").lastPrice(0))
                .isEqualTo(7);
        byte[] packed = Fixtures.gzip("5\n6\n7\n".getBytes(UTF_8));
        assertThatThrownBy(() -> read(piped(Arrays.copyOf(packed, packed.length - 4)), RequiredColumns.ONE))
                .hasMessageContaining("cut short");
    }

    @Test
    void refusesWhatIsPastALimit() throws IOException {
        assertThatThrownBy(() -> read("5~" + "1".repeat(1 << 21), null))
                .hasMessageContaining("line 2 is longer than the limit");
        assertThatThrownBy(() -> read("1,".repeat(20_000), null)).hasMessageContaining("limit of 16384 columns");
        byte[] bomb = Fixtures.gzip((" ".repeat(999) + "\n").repeat(20_000).getBytes(UTF_8));
        assertThatThrownBy(() -> read(piped(bomb), RequiredColumns.ONE))
                .hasMessageContaining("expands beyond the limit");
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
