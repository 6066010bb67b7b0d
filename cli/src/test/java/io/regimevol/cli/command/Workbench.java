package io.regimevol.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.regimevol.Model;
import io.regimevol.cli.Run;
import io.regimevol.store.ModelFile;
import io.regimevol.store.Models;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/** Small models, and files of their samples. */
public abstract class Workbench {
    protected static final Model MSM =
            Models.spec("msm", Map.of("k", "2")).model(Map.of("m0", 1.6, "sigma", 0.7, "b", 6.0, "gamma", 0.2));
    protected static final Model PAIR = Models.spec("bmsm", Map.of("k", "2"))
            .model(Map.of(
                    "m0_1", 1.6, "m0_2", 1.7, "sigma_1", 0.65, "sigma_2", 0.7, "b", 12.0, "gamma", 0.3, "rho", 0.58,
                    "lambda", 0.6));

    @TempDir
    protected Path folder;

    protected Path write(String name, String text) {
        try {
            Path file = folder.resolve(name);
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    protected Path save(Model model) {
        return write("model.json", ModelFile.toJson(model));
    }

    /** A file with the header {@code return_1,return_2,...}. */
    protected Path returns(double[]... columns) {
        String header = IntStream.rangeClosed(1, columns.length)
                .mapToObj(c -> "return_" + c)
                .collect(Collectors.joining(","));
        return write("returns.csv", header + "\n" + lines(columns));
    }

    protected static String lines(double[]... columns) {
        return IntStream.range(0, columns[0].length)
                .mapToObj(t -> Arrays.stream(columns)
                        .map(column -> Double.toString(column[t]))
                        .collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }

    protected static double[] prices(double[] returns) {
        double[] prices = new double[returns.length + 1];
        prices[0] = 100;
        for (int t = 0; t < returns.length; t++) {
            prices[t + 1] = prices[t] * Math.exp(returns[t] / 100);
        }
        return prices;
    }

    protected static List<NamedCsvRecord> records(String csv) {
        return CsvReader.builder().ofNamedCsvRecord(csv).stream().toList();
    }

    protected static double[] column(Run run, String name) {
        assertThat(run.exit()).as(run.err()).isZero();
        return records(run.out()).stream()
                .mapToDouble(row -> Double.parseDouble(row.getField(name)))
                .toArray();
    }

    protected static void assertRefused(Run run, String... words) {
        assertThat(run.exit()).as(run.err()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err().lines().toList().getLast())
                .startsWith("regimevol: ")
                .contains(words);
    }
}
