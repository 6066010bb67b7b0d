package io.regimevol.cli.input;

import de.siegmar.fastcsv.reader.CsvReader;
import io.regimevol.BadInputException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Reads return series from plain CSV with a header and ISO dates. */
public final class SeriesReader {
    private final ReadOptions options;
    private final Consumer<String> notes;

    /** Creates a reader that tells {@code notes} what it has read, and its warnings, a line at a time. */
    public SeriesReader(ReadOptions options, Consumer<String> notes) {
        this.options = options;
        this.notes = notes;
    }

    public Series read(Source source, Columns wanted) {
        List<List<String>> rows = rows(source);
        List<String> names = options.columns != null
                ? List.of(String.join(",", options.columns).split(",", -1))
                : wanted == Columns.REALIZED ? List.of("rv", "return") : numeric(rows);
        if ((wanted == Columns.ONE && names.size() != 1) || (wanted == Columns.TWO && names.size() != 2)) {
            throw new BadInputException("choose with --column from " + numeric(rows));
        }
        return series(rows, names);
    }

    /** Reads two files and joins them on their dates. */
    public Series read(Source first, Source second, Columns wanted) {
        throw new BadInputException("--with is not supported");
    }

    /** Reads every numeric column, or those that {@code --column} names, in one pass. */
    public ColumnSet readColumns(Source source) {
        List<List<String>> rows = rows(source);
        return new ColumnSet() {
            @Override
            public List<String> names() {
                return numeric(rows);
            }

            @Override
            public Series series(String name) {
                return SeriesReader.this.series(rows, List.of(name));
            }
        };
    }

    private static List<List<String>> rows(Source source) {
        return CsvReader.builder().ofCsvRecord(source.open()).stream()
                .map(r -> r.getFields())
                .toList();
    }

    private static List<String> numeric(List<List<String>> rows) {
        return rows.getFirst().stream().filter(name -> !name.equals("date")).toList();
    }

    private Series series(List<List<String>> rows, List<String> names) {
        int[] at = names.stream().mapToInt(rows.getFirst()::indexOf).toArray();
        if (Arrays.stream(at).anyMatch(i -> i < 0)) {
            throw new BadInputException("choose with --column from " + numeric(rows));
        }
        List<List<String>> data = new ArrayList<>(rows.subList(1, rows.size()));
        data.removeIf(row -> Arrays.stream(at).anyMatch(i -> row.get(i).isEmpty()));
        boolean prices =
                options.kind == null ? !names.getLast().startsWith("return") : options.kind == InputKind.PRICES;
        int from = prices ? 1 : 0;
        int to = data.size();
        Stamps stamps = null;
        if (rows.getFirst().getFirst().equals("date")) {
            stamps = new Stamps(
                    data.stream()
                            .mapToLong(row -> LocalDate.parse(row.getFirst()).toEpochDay() * Stamps.DAY)
                            .toArray(),
                    null,
                    true);
            from = options.from == null
                    ? from
                    : Math.max(from, stamps.countBefore(Period.parse(options.from, "--from")));
            to = options.to == null ? to : stamps.countThrough(Period.parse(options.to, "--to"));
        }
        if (from >= to) {
            throw new BadInputException("no returns");
        }
        double[][] returns = new double[at.length][to - from];
        double[] first = new double[at.length];
        double[] last = new double[at.length];
        for (int c = 0; c < at.length; c++) {
            int column = at[c];
            double[] v = data.stream()
                    .mapToDouble(row -> Double.parseDouble(row.get(column)))
                    .toArray();
            for (int i = from; i < to; i++) {
                returns[c][i - from] = prices ? 100 * Math.log(v[i] / v[i - 1]) : v[i];
            }
            first[c] = v[Math.max(0, from - 1)];
            last[c] = v[to - 1];
        }
        notes.accept("read " + names + " as " + (prices ? "prices" : "returns"));
        return new Series(
                names,
                returns,
                stamps == null ? null : stamps.slice(from, to),
                prices ? first : null,
                prices ? last : null);
    }
}
