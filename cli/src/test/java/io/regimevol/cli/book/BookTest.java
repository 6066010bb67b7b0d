package io.regimevol.cli.book;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.regimevol.cli.Run;
import io.regimevol.cli.command.Workbench;
import io.regimevol.store.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class BookTest extends Workbench {
    private static final int LENGTH = 300;

    private static double[] walk(long seed) {
        return prices(MSM.simulate(LENGTH, seed)[0]);
    }

    private static double[] flat() {
        double[] prices = new double[LENGTH + 1];
        Arrays.fill(prices, 3.75);
        return prices;
    }

    private Path table(String header, double[]... columns) {
        return write("prices.csv", header + "\n" + lines(columns));
    }

    private Run fit(String models, Path input, String target, Object... flags) {
        return Run.of(Stream.concat(
                        Stream.of("fit", models, input, "--out-dir", folder.resolve(target), "--json"),
                        Stream.of(flags))
                .toArray());
    }

    private List<NamedCsvRecord> summary(String target) throws IOException {
        return records(Files.readString(folder.resolve(target).resolve("summary.csv")));
    }

    private Map<Path, String> contents(String target) throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder.resolve(target))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(folder.resolve(target).relativize(file), Files.readString(file));
            }
        }
        return contents;
    }

    @Test
    @Tag("studies")
    void everyColumnGetsItsSingleFitOrItsReasonOnAnyNumberOfThreads() throws IOException {
        Path data = table("A,PEG,B", walk(1), flat(), walk(2));
        Run run = fit("msm:k=1,msm", data, "one", "-k", 2, "--threads", 1);
        assertThat(run.json()).containsEntry("fitted", "4").containsEntry("failed", "2");
        assertThat(summary("one"))
                .extracting(row -> row.getField("file"))
                .containsExactly("msm_k-1/A.json", "msm/A.json", "", "", "msm_k-1/B.json", "msm/B.json");
        assertThat(summary("one").get(2).getField("failure")).contains("flat");
        Run single = Run.of("fit", "msm", data, "-k", 2, "--column", "B", "--out", folder.resolve("b.json"), "--json");
        assertThat(ModelFile.read(folder.resolve("one/msm/B.json")))
                .isEqualTo(ModelFile.read(folder.resolve("b.json")));
        assertThat(summary("one").get(5).getField("bic"))
                .isEqualTo(single.json().get("bic"));
        fit("msm:k=1,msm", data, "three", "-k", 2, "--threads", 3);
        assertThat(contents("three")).isEqualTo(contents("one"));
    }

    @Test
    void resumesWhatIsMissingAndRefitsWhatChanged() throws IOException {
        Path data = table("A,B,C", walk(1), walk(2), walk(3));
        fit("msm", data, "book", "-k", 1);
        Map<Path, String> whole = contents("book");
        Files.delete(folder.resolve("book/summary.csv"));
        Files.delete(folder.resolve("book/msm/C.json"));
        write("book/msm/B.json", "{\"format\": 1,");
        assertThat(fit("msm", data, "book", "-k", 1).json()).containsEntry("reused", "1");
        assertThat(contents("book")).isEqualTo(whole);

        table("A,B,C", walk(1), walk(2), walk(4));
        assertThat(fit("msm", data, "book", "-k", 1).json()).containsEntry("reused", "2");
        assertThat(fit("msm", data, "book", "-k", 1, "--fix", "gamma=0.1").json())
                .containsEntry("reused", "0");
        assertThat(fit("msm", data, "book", "-k", 2, "--fix", "gamma=0.1").json())
                .containsEntry("reused", "0");
    }

    @Test
    void startsFromYesterdayAndLeavesItAlone() throws IOException {
        fit("msm:k=2", table("A,EUR/USD", Arrays.copyOf(walk(1), LENGTH), Arrays.copyOf(walk(2), LENGTH)), "monday");
        Map<Path, String> monday = contents("monday");
        Path data = table("A,EUR/USD,NEW,a", walk(1), walk(2), walk(3), walk(4));
        fit("msm:k=2", data, "tuesday", "--start", folder.resolve("monday"));
        assertThat(summary("tuesday"))
                .extracting(row -> row.getField("start"))
                .containsExactly("warm", "warm", "cold", "cold");
        assertThat(contents("monday")).isEqualTo(monday);
        assertThat(fit("msm:k=2", data, "tuesday", "--start", folder.resolve("monday"))
                        .json())
                .containsEntry("reused", "4");
    }

    @Test
    void oddNamesStayInsideTheFolderAndStayText() throws IOException {
        double[][] columns = IntStream.range(0, 5).mapToObj(BookTest::walk).toArray(double[][]::new);
        fit("msm:k=1", table("../../up,=1+1,a/b,a:b,A_B", columns), "book");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("prices.csv", "book");
        assertThat(folder.resolve("book/msm_k-1").toFile().list()).hasSize(5);
        assertThat(summary("book").get(1).getField("instrument")).isEqualTo("'=1+1");
        assertThat(folder.resolve("book").resolve(summary("book").getFirst().getField("file")))
                .content()
                .contains("../../up");
    }

    @Test
    void folderHoldsOneInstrumentPerFile() throws IOException {
        write("data/VOD.L.csv", "close\n" + lines(walk(1)));
        write("data/x.csv", "close\n" + lines(walk(2)));
        write("data/x.txt", "close\n" + lines(walk(3)));
        write("data/empty.csv", "");
        write("data/.hidden", "");
        fit("msm:k=1", folder.resolve("data"), "book");
        assertThat(summary("book"))
                .extracting(row -> row.getField("instrument") + " " + row.getField("status"))
                .containsExactly("VOD.L fitted", "empty failed", "x.csv fitted", "x.txt fitted");
    }

    @Test
    void failedInstrumentsOldFileIsSetAsideButAWrongFlagChangesNothing() throws IOException {
        Path data = table("A,B", walk(1), walk(2));
        fit("msm", data, "book", "-k", 1);
        Map<Path, String> before = contents("book");
        Run wrong = fit("msm", data, "book", "-k", 1, "--method", "two-step");
        assertThat(wrong.exit()).isEqualTo(2);
        assertThat(wrong.err()).contains("every fit failed", "two-step");
        assertThat(contents("book")).isEqualTo(before);

        fit("msm", table("A,B", walk(1), flat()), "book", "-k", 1);
        assertThat(folder.resolve("book/msm/B.json")).doesNotExist();
        assertThat(folder.resolve("book/msm/B.json.stale")).hasContent(before.get(Path.of("msm/B.json")));
    }

    @Test
    void refusesBeforeItWrites() {
        Path data = table("A,B", walk(1), walk(2));
        assertRefused(Run.of("fit", "msm:k=1,msm:k=2", data), "--out-dir");
        assertRefused(Run.of("fit", "msm", folder), "--out-dir");
        assertRefused(fit("msm,msm", data, "book"), "twice");
        assertRefused(fit("bmsm", data, "book"), "several columns");
        assertRefused(fit("msm", data, "prices.csv"), "is a file");
        assertRefused(fit("msm", folder, "."), "folder of the data");
        assertRefused(fit("msm", data, ".", "--start", folder), "must differ");
        assertRefused(fit("msm", data, "book", "--start", folder.resolve("sunday")), "does not exist");
        assertRefused(fit("msm", data, "book", "--out", "x.json"), "single fit");
        assertThat(folder.toFile().list()).containsExactly("prices.csv");
    }

    @Test
    void optionMayHoldAComma() throws IOException {
        fit("garch:order=1,1,msm:k=1", table("A", walk(1)), "book");
        assertThat(summary("book"))
                .extracting(row -> row.getField("file"))
                .containsExactly("garch_order-1.1/A.json", "msm_k-1/A.json");
    }
}
