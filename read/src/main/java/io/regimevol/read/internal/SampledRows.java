package io.regimevol.read.internal;

import static io.regimevol.read.internal.cell.StampCell.DAY;
import static io.regimevol.read.internal.cell.StampCell.SECOND;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.internal.Vectors;
import io.regimevol.read.internal.table.ColumnRole;
import io.regimevol.sampling.CycleFinder;
import io.regimevol.sampling.Grid;
import io.regimevol.sampling.SeasonalProfile;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The intervals that a sampler has reported, each with the daily cycle still in it. */
public final class SampledRows {
    private static final int MOST = 20_000_000;

    private final Grid grid;
    private final ZoneId zone;
    private final List<Spec.Observed> holds;
    private final @Nullable DateRange first;
    private final @Nullable DateRange last;
    private final Stamps stamps;
    private final LongColumn starts = new LongColumn();
    private final LongColumn ends = new LongColumn();
    private final LongColumn intervals = new LongColumn();
    private final LongColumn[] values;
    private int size;

    /** Rows are labelled on the zone's clock, or on a daily grid by their trading day. */
    public SampledRows(Grid grid, List<Spec.Observed> holds, ZoneId zone, ReadSettings options) {
        this.grid = grid;
        this.holds = holds;
        this.zone = zone;
        first = options.from == null ? null : DateRange.parse(options.from, "--from");
        last = options.to == null ? null : DateRange.parse(options.to, "--to");
        boolean daily = grid.interval().toDays() == 1;
        stamps = new Stamps(new LongColumn(), new LongColumn(), !daily, daily);
        values = new LongColumn[holds.size()];
        Arrays.setAll(values, _ -> new LongColumn());
    }

    /** Returns false for an interval outside {@code --from} and {@code --to}, which is left out. */
    public boolean add(long from, long to, double span, double[] row) {
        long offset = stamps.daily()
                ? 0
                : zone.getRules().getOffset(Instant.EPOCH.plusNanos(to)).getTotalSeconds();
        stamps.offsets().set(size, offset);
        stamps.clock().set(size, stamps.daily() ? grid.calendar().dateOf(to).toEpochDay() * DAY : to + offset * SECOND);
        if ((first != null && stamps.isBefore(size, first)) || (last != null && stamps.isAfter(size, last))) {
            return false;
        }
        if (size == MOST) {
            throw new BadInputException("there are more intervals than the limit of " + MOST
                    + "; choose a longer --interval, or fewer dates");
        }
        starts.set(size, from);
        ends.set(size, to);
        intervals.setDouble(size, span);
        for (int c = 0; c < row.length; c++) {
            values[c].setDouble(size, row[c]);
        }
        size++;
        return true;
    }

    public int size() {
        return size;
    }

    /** Shows a finder the first rows. A pair's squares are pooled, each on its own scale. */
    public void showTo(CycleFinder finder, int rows) {
        double[] weights = new double[values.length];
        for (int c = 0; c < values.length; c++) {
            double sum = 0;
            for (int row = 0; row < rows && holds.get(c) == Spec.Observed.RETURN; row++) {
                sum += square(c, row);
            }
            weights[c] = sum > 0 ? 1 / sum : 0;
        }
        for (int row = 0; row < rows; row++) {
            double pooled = 0;
            for (int c = 0; c < values.length; c++) {
                pooled += weights[c] * square(c, row);
            }
            finder.add(starts.get(row), ends.get(row), pooled);
        }
    }

    private double square(int column, int row) {
        return values[column].getDouble(row) * values[column].getDouble(row);
    }

    /** The rows at the scale of one period, with each column's name and last price. */
    public CheckedReturns finish(List<String> names, double[] lastPrices, @Nullable SeasonalProfile cycle) {
        double[] spans = Vectors.generate(
                size,
                row -> intervals.getDouble(row)
                        * (cycle == null ? 1 : cycle.meanWeight(starts.get(row), ends.get(row))));
        List<CheckedReturns.Column> columns = new ArrayList<>();
        for (int c = 0; c < values.length; c++) {
            LongColumn scaled = new LongColumn();
            for (int row = 0; row < size; row++) {
                scaled.setDouble(row, values[c].getDouble(row) / CheckedReturns.growth(holds.get(c), spans[row]));
            }
            columns.add(new CheckedReturns.Column(
                    new SeriesRows.Values(names.get(c), ColumnRole.UNKNOWN, false, scaled),
                    holds.get(c),
                    Double.NaN,
                    lastPrices[c]));
        }
        return new CheckedReturns(
                new SeriesRows(List.of(), stamps, size),
                columns,
                ValueKind.PRICES,
                Gaps.NONE,
                (double) grid.interval().toNanos() / DAY,
                row -> spans[row]);
    }
}
