package io.regimevol.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The files under parquet/ were written by Spark 4.3.0. Row i has the date 2023-01-02 plus i days, and the price
 * (10000 + i * i % 97) / 100.
 */
class ParquetTest {
    private static Path fixture(String name) {
        try {
            return Path.of(Objects.requireNonNull(ParquetTest.class.getResource("/parquet/" + name))
                    .toURI());
        } catch (URISyntaxException e) {
            throw new AssertionError(e);
        }
    }

    private static byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(fixture(name + ".parquet"));
    }

    private static double price(int row) {
        return (10_000 + row * row % 97) / 100.0;
    }

    private static double[] returns(int rows) {
        return IntStream.range(1, rows)
                .mapToDouble(i -> 100 * Math.log(price(i) / price(i - 1)))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"uncompressed", "snappy", "gzip", "zstd", "lz4", "lz4_raw", "v2"})
    void readsEachCodec(String name) throws IOException {
        Reading reading = Reading.of(bytes(name)).withoutWarnings();
        reading.hasReturns(returns(300));
        assertThat(reading.series().label(298)).isEqualTo("2023-10-28");
    }

    @ParameterizedTest
    @ValueSource(strings = {"float", "small", "Adj. long", "wide", "7203", "text"})
    void readsEachTypeOfNumber(String column) throws IOException {
        Reading reading = Reading.of(bytes("types"), "--column", column);
        reading.hasReturns(returns(30));
        assertThat(reading.series().lastPrice(0)).isEqualTo(column.equals("7203") ? 10_065 : price(29));
    }

    @ParameterizedTest
    @CsvSource({"date, 2023-01-03", "int96, 2023-01-03T10:00:00.00025Z", "local, 2023-01-03T10:00:00"})
    void readsEachTypeOfTime(String column, String first) throws IOException {
        ReturnSeries series = Reading.of(bytes("types"), "--column", "holes", "--date-column", column)
                .saying("1 with NaN")
                .series();
        assertThat(series.label(0)).isEqualTo(first);
        assertThat(series.size()).isEqualTo(27);
    }

    @Test
    void readsQuotesWhoseNullSideStands() {
        try (var quotes =
                QuoteReader.open(Source.of(fixture("quotes.parquet")), ReadOptions.defaults(), ZoneOffset.ofHours(5))) {
            for (int i = 0; i < 30; i++) {
                assertThat(quotes.next()).isTrue();
                assertThat(quotes.epochNanos()).isEqualTo((1_672_653_600_000L + 1500L * i) * 1_000_000);
                assertThat(quotes.bid()).isEqualTo(price(i));
                assertThat(quotes.ask()).isEqualTo(price(i % 3 == 1 ? i - 1 : i) + 1);
            }
            assertThat(quotes.next()).isFalse();
        }
    }

    @Test
    void readsAFolderOfPartitionsAsOneTable(@TempDir Path folder) throws IOException {
        Path euro = Files.createDirectories(folder.resolve("instrument=EUR%2FUSD"));
        Files.write(euro.resolve("part-9.parquet"), bytes("first-half"));
        Files.write(euro.resolve("part-10.parquet"), bytes("second-half"));
        Files.writeString(euro.resolve(".part-9.parquet.crc"), "checksum");
        Files.write(
                Files.createDirectories(folder.resolve("instrument=X")).resolve("part-0.parquet"), bytes("first-half"));
        Files.writeString(
                Files.createDirectories(folder.resolve("_temporary")).resolve("part-1.parquet"), "unfinished");
        assertThat(Source.isFolderOfFiles(folder)).isFalse();
        assertThat(Source.isFolderOfFiles(fixture(""))).isTrue();

        List<String> notes = new ArrayList<>();
        Function<ReadOptions, ReturnSeries> read =
                options -> new SeriesReader(options, notes::add).read(Source.of(folder), RequiredColumns.ONE);
        assertThatThrownBy(() -> read.apply(ReadOptions.defaults())).hasMessageContaining("--symbol EUR/USD");
        ReturnSeries series = read.apply(ReadOptions.defaults().withSymbol("EUR/USD"));
        assertThat(notes).hasSize(1);
        assertThat(series.size()).isEqualTo(29);
        assertThat(series.lastPrice(0)).isEqualTo(price(29));

        Files.write(euro.resolve("part-11.parquet"), bytes("quotes"));
        assertThatThrownBy(() -> read.apply(ReadOptions.defaults().withSymbol("X")))
                .hasMessageContaining("part-11.parquet has the columns time, bid, ask");
    }

    @Test
    void namesACodecThatItLacks() throws IOException {
        // In the footer, a column's codec follows its name; Thrift writes snappy as 2 and Brotli as 8.
        String file = new String(bytes("snappy"), ISO_8859_1).replace("close\u0015\u0002", "close\u0015\b");
        Reading.of(file.getBytes(ISO_8859_1)).refused("codec BROTLI");
    }

    @Test
    @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    @Tag("studies")
    void aDamagedFileIsRefusedOrReadButNeverCrashes() throws IOException {
        Reading.of(Arrays.copyOf(bytes("zstd"), 1500)).refused("cut short");
        Random random = new Random(1);
        int files = Integer.getInteger("regimevol.test.files", 120);
        int refused = 0;
        for (int i = 0; i < files; i++) {
            byte[] file = bytes(List.of("snappy", "zstd", "lz4", "v2", "types").get(i % 5));
            file[5 + random.nextInt(file.length - 5)] = (byte) random.nextInt(256);
            refused +=
                    Reading.of(file, "--column", i % 5 == 4 ? "wide" : "close").result() == null ? 1 : 0;
        }
        assertThat(refused).isGreaterThan(files / 5);
    }
}
