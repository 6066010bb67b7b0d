package io.regimevol.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.cli.Main;
import io.regimevol.cli.Run;
import io.regimevol.msm.Msm;
import io.regimevol.store.ModelFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The readers have their own tests. These show that each flag reaches them, and that commands use what they read. */
class ReadingFlagsTest {
    private static final String PLAIN = "date,close;2020-01-02,1;2020-01-03,2;2020-01-06,8";

    /** Each file's lines are parted by semicolons. Standard error has the words with the flag, and lacks them without. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "--column JPY | date,DEM,JPY;2020-01-02,1.5,3.5;2020-01-03,2.5,4.5 | read JPY as",
                "--from 2020-01-06 | " + PLAIN + " | 1 return, 2020-01-06",
                "--to 2020-01-03 | " + PLAIN + " | 1 return, 2020-01-03",
                "--input differences | " + PLAIN + " | 2 differences",
                "--repeated LAST | " + PLAIN + ";2020-01-06,9 | 1 repeated",
                "--repeated some | " + PLAIN + " | --repeated takes first, last or all, not 'some'",
                "--symbol B | date,symbol,close;2020-01-02,A,1;2020-01-02,B,2;2020-01-03,B,3 | 2 prices",
                "--table 2 | " + PLAIN + " | there is no --table 2",
                "--row-order newest-first | close;1;2;3 | the file is newest first",
                "--unsigned | " + PLAIN + ";2020-01-07,-9 | 4 prices",
                "--date-order mdy | date,close;01/02/2020,1;03/04/2020,2 | 1 return, 2020-03-04",
                "--date-column none | " + PLAIN + " | no dates",
                "--decimal comma | " + PLAIN + ".5 | does not fit --decimal comma",
                "--separator wide | " + PLAIN + " | --separator takes",
                "--encoding klingon | " + PLAIN + " | klingon",
                "--symbol-column nowhere | " + PLAIN + " | nowhere",
                "--missing 8 | " + PLAIN + " | 1 missing",
                "--gaps elapsed | close;1;2;3 | --gaps elapsed needs dates",
                "--filled drop | date,close;2020-01-02,1;2020-01-03,2;2020-01-04,2;2020-01-05,2;2020-01-06,3 | 2 filled in",
                "--splits 2020-01-06=2 | " + PLAIN + " | is adjusted",
                "--daily-cycle remove | " + PLAIN + " | --daily-cycle remove needs"
            })
    void eachFlagReachesTheReader(String flag, String lines, String words) {
        String file = lines.replace(';', '\n');
        assertThat(Run.piped(file, (Object[]) ("describe - " + flag).split(" ")).err())
                .contains(words);
        assertThat(Run.piped(file, "describe", "-").err()).doesNotContain(words);
    }

    @Test
    void theSheetFlagChoosesAFileInAnArchive() throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(packed)) {
            for (String name : List.of("first", "second")) {
                zip.putNextEntry(new ZipEntry(name + ".csv"));
                zip.write(PLAIN.replace("close", name).replace(';', '\n').getBytes(UTF_8));
            }
        }
        assertThat(Run.piped(packed.toByteArray(), "describe", "-", "--sheet", "second.csv")
                        .err())
                .contains("read second as");
    }

    @Test
    void theQuoteFlagsReachTheReader() {
        String file = table(
                "time,what,p,q", 60, i -> weekday(i / 2) + " 10:00," + (i % 2 == 0 ? "AAA,1," : "BBB,2,") + (5 + i));
        assertThat(Run.piped(file, (Object[])
                                "realized - --interval 1h --column q --symbol-column what --instrument AAA".split(" "))
                        .err())
                .contains("30 quotes from q");
    }

    @Test
    void filterMovesItsStateThroughAGap(@TempDir Path folder) throws IOException {
        var model = Msm.of(3, 1.5, 1, 3, 0.5);
        Path file = folder.resolve("model.json");
        ModelFile.write(model, file);
        Random random = new Random(1);
        double[] p = new double[600];
        double[] returns = new double[p.length - 1];
        p[0] = 100;
        for (int i = 1; i < p.length; i++) {
            p[i] = p[i - 1] * Math.exp(0.01 * random.nextGaussian());
            returns[i - 1] = 100 * Math.log(p[i] / p[i - 1]);
        }
        String ofPrices = table("date,close", p.length, i -> i >= 300 && i < 400 ? "" : weekday(i) + "," + p[i]);
        String ofReturns = table(
                "date,return", p.length, i -> i == 0 || (i >= 300 && i < 400) ? "" : weekday(i) + "," + returns[i - 1]);
        for (boolean prices : new boolean[] {true, false}) {
            List<String> lines = Run.piped(prices ? ofPrices : ofReturns, "filter", file, "-", "--gaps", "elapsed")
                    .out()
                    .lines()
                    .toList();
            int column = List.of(lines.getFirst().split(",", -1)).indexOf("logDensity");
            try (var filter = model.newFilter()) {
                filter.observeAll(Arrays.copyOf(returns, 299));
                for (int day = 0; !prices && day < 100; day++) {
                    filter.advance();
                }
                double atGap = prices
                        ? filter.observeOver(101, new double[] {100 * Math.log(p[400] / p[299])})
                        : filter.update(returns[399]);
                assertThat(Double.parseDouble(lines.get(300).split(",", -1)[column]))
                        .isCloseTo(atGap, within(1e-10));
                assertThat(Double.parseDouble(lines.get(301).split(",", -1)[column]))
                        .isCloseTo(filter.update(returns[400]), within(1e-10));
            }
        }
    }

    @Test
    @Tag("studies")
    void aTextFileLoadsNoClassOfParquetOrArchives(@TempDir Path folder) throws IOException, InterruptedException {
        Path file = Files.writeString(
                folder.resolve("prices.csv"), table("date,close", 30, i -> weekday(i) + "," + (100.5 + i % 7)));
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xlog:class+load",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "describe",
                        file.toString())
                .redirectErrorStream(true)
                .start();
        String log = new String(java.getInputStream().readAllBytes(), UTF_8);
        assertThat(java.waitFor()).isZero();
        assertThat(log)
                .contains("io.regimevol.read.SeriesReader ")
                .doesNotContain(" dev.hardwood.", " io.regimevol.read.internal.parquet.", " org.apache.commons.");
    }

    private static LocalDate weekday(int i) {
        return LocalDate.of(2023, 1, 2).plusDays(i / 5 * 7L + i % 5);
    }

    private static String table(String header, int rows, IntFunction<String> line) {
        return IntStream.range(0, rows).mapToObj(line).collect(Collectors.joining("\n", header + "\n", "\n"));
    }
}
