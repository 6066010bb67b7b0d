package io.regimevol.cli.command;

import io.regimevol.cli.input.Columns;
import io.regimevol.cli.input.Series;
import io.regimevol.cli.input.SeriesInput;
import io.regimevol.cli.output.Json;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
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
        Series series = input.read(Columns.AS_NAMED, streams);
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

    private static Map<String, @Nullable Object> summary(Series series, int column) {
        double[] returns = series.returns(column);
        DescriptiveStatistics moments = new DescriptiveStatistics(returns);
        Map<String, @Nullable Object> summary = new LinkedHashMap<>();
        summary.put("column", series.names().get(column));
        summary.put("input", series.fromPrices() ? "prices" : "returns");
        summary.put("observations", series.size());
        summary.put("first", series.hasDates() ? series.label(0) : null);
        summary.put("last", series.hasDates() ? series.label(series.size() - 1) : null);
        summary.put("mean", moments.getMean());
        summary.put("stdev", returns.length > 1 ? moments.getStandardDeviation() : Double.NaN);
        summary.put("skewness", moments.getSkewness());
        summary.put("kurtosis", moments.getKurtosis() + 3);
        summary.put("min", moments.getMin());
        summary.put("max", moments.getMax());
        summary.put("zeros", Arrays.stream(returns).filter(r -> r == 0).count());
        summary.put("prices", series.fromPrices() ? series.size() + 1 : null);
        summary.put("firstPrice", series.firstPrice(column));
        summary.put("lastPrice", series.lastPrice(column));
        return summary;
    }
}
