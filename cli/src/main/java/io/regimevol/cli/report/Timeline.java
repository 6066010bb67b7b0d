package io.regimevol.cli.report;

import io.regimevol.read.ReturnSeries;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The periods that charts over time show: all of them, or each stretch's extremes when there are too many to draw. */
final class Timeline {
    private static final int MOST_POINTS = 20_000;

    private final int[] shown;
    private final double[] x;
    private final String axis;
    private final boolean thinned;

    /** {@code returns} belong to the rows of the series from {@code firstRow} on. */
    Timeline(ReturnSeries series, int firstRow, double[] returns) {
        thinned = returns.length > MOST_POINTS;
        shown = thinned ? extremes(returns) : IntStream.range(0, returns.length).toArray();
        axis = series.hasDates() ? "date" : "row";
        x = Arrays.stream(shown)
                .mapToDouble(i -> series.hasDates() ? series.epochNanos(firstRow + i) / 1e9 : firstRow + i + 1)
                .toArray();
    }

    ChartData chart(String title, ChartData.Proportions shape) {
        return new ChartData(title, shape, axis, x);
    }

    double[] pick(double[] values) {
        return Arrays.stream(shown).mapToDouble(i -> values[i]).toArray();
    }

    /** A sentence to append to a chart's explanation, or nothing. */
    String caveat() {
        return thinned ? " The series is long, so only each short stretch's lowest and highest return are drawn." : "";
    }

    private static int[] extremes(double[] returns) {
        int stretch = Math.ceilDiv(2 * returns.length, MOST_POINTS);
        IntStream.Builder kept = IntStream.builder();
        for (int start = 0; start < returns.length; start += stretch) {
            int lowest = start;
            int highest = start;
            for (int t = start; t < Math.min(start + stretch, returns.length); t++) {
                lowest = returns[t] < returns[lowest] ? t : lowest;
                highest = returns[t] > returns[highest] ? t : highest;
            }
            kept.add(lowest).add(highest);
        }
        return kept.build().sorted().distinct().toArray();
    }
}
