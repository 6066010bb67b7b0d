package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.table.ColumnRole;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns ordered rows into returns, and on the way names or repairs what is not as it seems. */
final class Repairs {
    private final SeriesRows frame;
    private final ValueKind kind;
    private final ReadSettings options;
    private final Remarks remarks;
    private @Nullable RowSpacing spacing;
    private Gaps gaps = Gaps.NONE;

    Repairs(SeriesRows frame, ValueKind kind, ReadSettings options, Remarks remarks) {
        this.frame = frame;
        this.kind = kind;
        this.options = options;
        this.remarks = remarks;
        measureSpacing();
    }

    private void measureSpacing() {
        RowSpacing measured = frame.stamps == null ? null : RowSpacing.of(frame.stamps, frame.size());
        spacing = measured == null || Double.isNaN(measured.usualDays()) ? null : measured;
    }

    /** Returns the number of rows dropped. */
    int settleFilledRows() {
        if (options.filled == ReadSettings.Fill.KEEP) {
            return 0;
        }
        FilledRows filled = new FilledRows(frame, kind != ValueKind.RETURNS, spacing);
        if (options.filled == null) {
            if (filled.finding() != null) {
                remarks.warnings.add(
                        filled.finding() + ". Such rows distort every fit: leave them out with --filled drop,"
                                + " or give --filled keep");
            }
            return 0;
        }
        int dropped = filled.drop();
        if (frame.size() < (kind == ValueKind.RETURNS ? 1 : 2)) {
            throw new BadInputException("the price never moves, so --filled drop leaves no return");
        }
        measureSpacing();
        return dropped;
    }

    /** Replaces the rows by their returns; {@code realized} says that the first column is a variance. */
    CheckedReturns toReturns(boolean realized, boolean rangeRequired) {
        Stamps stamps = frame.stamps;
        if (stamps != null && spacing != null) {
            gaps = Gaps.find(stamps, frame.size(), spacing);
        }
        Gaps elapsed = settleGaps();
        if (options.splits != null && !options.splits.equalsIgnoreCase("keep") && kind != ValueKind.PRICES) {
            throw new BadInputException("--splits adjusts prices, and the file is read as " + kind.word());
        }
        TrueRange bars = realBars(rangeRequired);
        List<CheckedReturns.Column> columns = new ArrayList<>();
        for (SeriesRows.Values column : frame.columns) {
            if (kind == ValueKind.PRICES) {
                checkPrices(column);
            }
            boolean variance = realized && columns.isEmpty();
            if (kind == ValueKind.RETURNS) {
                columns.add(new CheckedReturns.Column(
                        column, variance ? Spec.Observed.REALIZED_VARIANCE : Spec.Observed.RETURN));
            } else {
                columns.add(new CheckedReturns.Column(
                        column, Spec.Observed.RETURN, column.get(0), column.get(frame.size() - 1)));
                toReturns(column);
                elapsed.rescale(column);
            }
            SeriesRows.Values ranges = bars != null ? bars.squares(column, elapsed, remarks) : givenMeasure();
            if (ranges != null) {
                boolean isRange = ranges.role() != ColumnRole.VARIANCE;
                columns.addFirst(new CheckedReturns.Column(
                        ranges, isRange ? Spec.Observed.RANGE : Spec.Observed.REALIZED_VARIANCE));
            }
            if (column.role() != ColumnRole.VARIANCE && !variance) {
                checkReturns(column, ranges, realized);
            }
        }
        for (SeriesRows.Values regressor : frame.regressors) {
            carryForward(regressor);
            columns.add(new CheckedReturns.Column(regressor, Spec.Observed.REGRESSOR));
        }
        frame.keep(firstReturn(), frame.size());
        return new CheckedReturns(
                frame, columns, kind, elapsed, spacing == null ? Double.NaN : spacing.usualDays(), null);
    }

    private int firstReturn() {
        return kind == ValueKind.RETURNS ? 0 : 1;
    }

    private @Nullable TrueRange realBars(boolean required) {
        if (frame.bar.size() < 2) {
            return null;
        }
        TrueRange bars = kind == ValueKind.RETURNS ? null : new TrueRange(frame, kind);
        String objection = bars == null ? "a high and a low need a close beside them, not a return" : bars.objection();
        if (objection == null) {
            return bars;
        }
        if (required) {
            throw new BadInputException("there are no real ranges: " + objection
                    + "; choose other dates with --from and --to, or other columns with --high-low");
        }
        remarks.notes.add("the highs and lows are not used: " + objection);
        return null;
    }

    /** A ready-made column of squared ranges, or of realized variances beside prices. */
    private SeriesRows.@Nullable Values givenMeasure() {
        SeriesRows.Values ranges = frame.bar.size() == 1 ? frame.bar.getFirst() : null;
        for (int row = firstReturn(); ranges != null && row < frame.size(); row++) {
            if (!(ranges.get(row) >= 0)) {
                throw new BadInputException(Cells.quote(ranges.name()) + " is missing or negative " + frame.where(row));
            }
        }
        return ranges;
    }

    /** A regressor keeps its latest value, as it does in the live engine. */
    private void carryForward(SeriesRows.Values regressor) {
        int missing = 0;
        int first = 0;
        for (int row = firstReturn(); row < frame.size(); row++) {
            if (Double.isNaN(regressor.get(row))) {
                if (row == 0 || Double.isNaN(regressor.get(row - 1))) {
                    throw new BadInputException("the regressor " + Cells.quote(regressor.name()) + " has no value yet "
                            + frame.where(row) + "; start later with --from");
                }
                regressor.set(row, regressor.get(row - 1));
                first = missing++ == 0 ? row : first;
            }
        }
        if (missing > 0) {
            remarks.warnings.add("the regressor " + Cells.quote(regressor.name()) + " is missing in " + missing
                    + " row(s), first " + frame.where(first) + ", and keeps its latest value there");
        }
    }

    /** Returns the gaps that count as elapsed time. */
    private Gaps settleGaps() {
        if (options.gaps == ReadSettings.Gap.ELAPSED && frame.stamps == null) {
            throw new BadInputException("--gaps elapsed needs dates, and the file has none");
        }
        if (gaps.isEmpty() || options.gaps == ReadSettings.Gap.KEEP) {
            return Gaps.NONE;
        }
        if (options.gaps == null) {
            remarks.warnings.add(gaps.describe(frame)
                    + (kind == ValueKind.RETURNS
                            ? ", which is taken as no time at all"
                            : ", whose whole move is taken as one period's return")
                    + "; count the time with --gaps elapsed, or give --gaps keep");
            return Gaps.NONE;
        }
        remarks.notes.add(gaps.describe(frame) + ", which counts as elapsed time");
        return gaps;
    }

    private void checkPrices(SeriesRows.Values prices) {
        if (!(prices.get(0) > 0)) {
            throw new BadInputException("the price " + prices.get(0) + " of " + Cells.quote(prices.name()) + " "
                    + frame.where(0) + " is not positive; " + NonPositivePrices.advice(frame, prices, 0));
        }
        Plausibility.checkPrices(frame, prices, remarks.warnings);
        new PriceJumps(frame, prices, gaps).settle(options.splits, remarks);
    }

    private void toReturns(SeriesRows.Values column) {
        double before = column.get(0);
        for (int row = 1; row < frame.size(); row++) {
            double price = column.get(row);
            double change = kind == ValueKind.PRICES ? percentLogReturn(before, price) : price - before;
            if (!Double.isFinite(change)) {
                throw new BadInputException(
                        "the return of " + Cells.quote(column.name()) + " " + frame.where(row) + " is not finite");
            }
            column.set(row, change);
            before = price;
        }
        column.set(0, 0);
    }

    private void checkReturns(SeriesRows.Values returns, SeriesRows.@Nullable Values ranges, boolean realized) {
        if (kind != ValueKind.PRICES) {
            Plausibility.checkReturns(frame, returns, remarks.warnings);
        }
        if (kind == ValueKind.RETURNS) {
            Plausibility.checkMoments(frame, returns, options.kind == null && !realized, spacing, remarks);
        }
        boolean remove = options.cycle == ReadSettings.Cycle.REMOVE;
        Stamps stamps = frame.stamps;
        if (stamps == null || spacing == null || !spacing.isIntraday() || realized) {
            if (remove) {
                throw new BadInputException("--daily-cycle remove needs prices or returns with several times a day");
            }
            return;
        }
        if (options.cycle == ReadSettings.Cycle.KEEP) {
            return;
        }
        String finding = new DailyCycle(frame, stamps, returns, ranges, firstReturn(), spacing, remove).finding();
        String subject = "the returns of " + Cells.quote(returns.name()) + " ";
        if (remove) {
            remarks.notes.add(subject + "are divided by their usual size at that time of day, as the earlier days show"
                    + " it; forecasts are for an average period of the day");
        } else if (finding != null) {
            remarks.warnings.add(subject + finding + ", a daily cycle that models mistake for regimes; take it out with"
                    + " --daily-cycle remove, or give --daily-cycle keep");
        }
    }

    static double percentLogReturn(double before, double after) {
        return 100 * Math.log(after / before);
    }
}
