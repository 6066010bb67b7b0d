package io.regimevol.read.internal;

import io.regimevol.Spec;
import java.util.List;

/**
 * The finished columns behind a {@code ReturnSeries}.
 *
 * @param gaps those that count as elapsed time
 * @param spacingDays the usual time between rows; NaN without dates
 */
public record CheckedReturns(SeriesRows rows, List<Column> columns, ValueKind kind, Gaps gaps, double spacingDays) {
    /** One column, with its price before the first return and at the last; NaN unless it was made from prices. */
    public record Column(SeriesRows.Values values, Spec.Observed holds, double firstPrice, double lastPrice) {
        Column(SeriesRows.Values values, Spec.Observed holds) {
            this(values, holds, Double.NaN, Double.NaN);
        }
    }
}
