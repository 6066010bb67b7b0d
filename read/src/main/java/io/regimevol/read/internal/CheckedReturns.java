package io.regimevol.read.internal;

import io.regimevol.Spec;
import io.regimevol.internal.TimeSpans;
import io.regimevol.internal.Vectors;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The finished columns behind a {@code ReturnSeries}.
 *
 * @param gaps those that count as elapsed time
 * @param spacingDays the usual time between rows; NaN without dates
 * @param spans the periods that each row of sampled quotes counts for; null for any other series
 */
public record CheckedReturns(
        SeriesRows rows,
        List<Column> columns,
        ValueKind kind,
        Gaps gaps,
        double spacingDays,
        @Nullable IntToDoubleFunction spans) {
    /** One column, with its price before the first return and at the last; NaN unless it was made from prices. */
    public record Column(SeriesRows.Values values, Spec.Observed holds, double firstPrice, double lastPrice) {
        Column(SeriesRows.Values values, Spec.Observed holds) {
            this(values, holds, Double.NaN, Double.NaN);
        }
    }

    /** The factor by which a value of one kind grows over several periods. */
    public static double growth(Spec.Observed kind, double periods) {
        return switch (kind) {
            case RETURN -> Math.sqrt(periods);
            case RANGE, REALIZED_VARIANCE -> periods;
            case REGRESSOR -> 1;
        };
    }

    /** The usual time between rows, to the millisecond; empty without dates. Months of any length count as 30 days. */
    public Optional<Duration> spacing() {
        double days =
                spacingDays > 27 && spacingDays < 32 ? 30 : spacingDays > 0.9 ? Math.rint(spacingDays) : spacingDays;
        Duration usual = Duration.ofMillis(Math.round(days * 86_400_000));
        return usual.isPositive() ? Optional.of(usual) : Optional.empty();
    }

    /** What a model file should record of these columns. */
    public Map<String, String> notes() {
        Map<String, String> notes = new LinkedHashMap<>();
        spacing().ifPresent(usual -> notes.put("interval", TimeSpans.format(usual)));
        for (Column column : columns) {
            if (column.holds() == Spec.Observed.REGRESSOR) {
                notes.merge("regressors", column.values().name(), (before, name) -> before + "," + name);
            } else if (column.holds() == Spec.Observed.RETURN) {
                notes.putIfAbsent("unit", unit(column.values()));
            }
        }
        return notes;
    }

    /** Only their size tells the unit of ready-made returns, and only if their spacing is known. */
    private String unit(SeriesRows.Values returns) {
        if (kind != ValueKind.RETURNS || returns.percent()) {
            return kind == ValueKind.DIFFERENCES ? "price" : "percent";
        }
        double squares = 0;
        for (int row = 0; row < rows.size(); row++) {
            squares += returns.get(row) * returns.get(row);
        }
        boolean small = Plausibility.looksLikeFractions(
                Math.sqrt(squares / rows.size()), new RowSpacing(spacingDays, spacingDays));
        return spacingDays > 0 ? (small ? "fraction" : "percent") : "unknown";
    }

    /** What each column holds. */
    public List<Spec.Observed> holds() {
        return columns.stream().map(Column::holds).toList();
    }

    /** Just the columns of some kinds. */
    public CheckedReturns only(List<Spec.Observed> kinds) {
        List<Column> kept = columns.stream()
                .filter(column -> kinds.contains(column.holds()))
                .toList();
        return new CheckedReturns(rows, kept, kind, gaps, spacingDays, spans);
    }

    /** A copy of every value, as {@code [column][row]}. */
    public double[][] values() {
        double[][] copy = new double[columns.size()][];
        Arrays.setAll(copy, this::values);
        return copy;
    }

    public double[] values(int column) {
        return Vectors.generate(rows.size(), columns.get(column).values()::get);
    }
}
