package io.regimevol.cli.command;

import io.regimevol.cli.input.SeriesInput;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.internal.Json;
import io.regimevol.read.InputKind;
import io.regimevol.read.RequiredColumns;
import io.regimevol.read.ReturnSeries;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shows what a file is read as. */
@Command(name = "describe", description = "Show how a file is read, and the moments of its returns.")
public final class DescribeCommand implements Subcommand {
    @Mixin
    private SeriesInput input;

    @Option(names = "--json", description = "Print one JSON object at full precision.")
    private boolean json;

    @Override
    public void run(Streams streams) {
        ReturnSeries series = input.read(RequiredColumns.AS_NAMED, streams);
        List<Map<String, @Nullable Object>> columns = new ArrayList<>();
        for (int column = 0; column < series.width(); column++) {
            columns.add(summary(series, column));
        }
        if (json) {
            // The top level always describes the first column, so that a script can rely on its types.
            Map<String, @Nullable Object> result = new LinkedHashMap<>(columns.getFirst());
            if (columns.size() > 1) {
                result.put("columns", columns);
            }
            Json.print(streams.out(), result);
            return;
        }
        Table table = new Table();
        for (String key : columns.getFirst().keySet()) {
            List<@Nullable Object> row = new ArrayList<>();
            row.add(key);
            columns.forEach(column -> row.add(column.get(key)));
            table.row(row.toArray());
        }
        table.print(streams.out());
    }

    private static Map<String, @Nullable Object> summary(ReturnSeries series, int column) {
        // Read in place, since a copy of a large series may not fit beside it.
        int n = series.size();
        DoubleSummaryStatistics range = values(series, column).summaryStatistics();
        double mean = range.getAverage();
        double squares =
                values(series, column).map(r -> (r - mean) * (r - mean)).sum();
        double spread = Math.sqrt(squares / n);
        double third = 0;
        double fourth = 0;
        for (int row = 0; row < n; row++) {
            double z = (series.value(column, row) - mean) / spread;
            third += z * z * z;
            fourth += z * z * z * z;
        }
        Map<String, @Nullable Object> summary = new LinkedHashMap<>();
        summary.put("column", series.names().get(column));
        summary.put("input", series.kind().word());
        summary.put("observations", series.size());
        summary.put("first", series.firstDate());
        summary.put("last", series.lastDate());
        summary.put("mean", mean);
        summary.put("stdev", Math.sqrt(squares / (n - 1)));
        summary.put("skewness", n > 2 ? third / n : Double.NaN);
        summary.put("kurtosis", n > 3 ? fourth / n : Double.NaN);
        summary.put("min", range.getMin());
        summary.put("max", range.getMax());
        summary.put("zeros", values(series, column).filter(r -> r == 0).count());
        summary.put("prices", series.kind() == InputKind.RETURNS ? null : series.size() + 1);
        summary.put("firstPrice", series.firstPrice(column));
        summary.put("lastPrice", series.lastPrice(column));
        return summary;
    }

    private static DoubleStream values(ReturnSeries series, int column) {
        return IntStream.range(0, series.size()).mapToDouble(row -> series.value(column, row));
    }
}
