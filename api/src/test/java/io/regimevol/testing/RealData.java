package io.regimevol.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;

/** Real exchange rates, which lie outside the repository. A test that needs a missing file is skipped. */
public final class RealData {
    private RealData() {}

    public static Path file(String name) {
        Path path = Path.of(System.getProperty("regimevol.test.data", "../../shared/data"), name);
        assumeTrue(Files.exists(path), "needs the real data file " + name);
        return path;
    }

    /** Percent log returns dated from {@code from} to {@code to}, both ISO dates and both included. */
    public static double[] returns(String name, String column, String from, String to) {
        List<String[]> rows = rows(name);
        int index = List.of(rows.getFirst()).indexOf(column);
        DoubleStream.Builder returns = DoubleStream.builder();
        double previous = Double.NaN;
        for (String[] row : rows.subList(1, rows.size())) {
            if (row[index].isEmpty()) {
                continue;
            }
            double price = Double.parseDouble(row[index]);
            if (previous > 0 && row[0].compareTo(from) >= 0 && row[0].compareTo(to) <= 0) {
                returns.add(100 * Math.log(price / previous));
            }
            previous = price;
        }
        return returns.build().toArray();
    }

    /** One whole column, as written. */
    public static double[] column(String name, String column) {
        List<String[]> rows = rows(name);
        int index = List.of(rows.getFirst()).indexOf(column);
        return rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row[index]))
                .toArray();
    }

    private static List<String[]> rows(String name) {
        try {
            return Files.readAllLines(file(name)).stream()
                    .map(line -> line.split(",", -1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
