package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.table.ColumnRole;
import java.util.Arrays;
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
    CheckedReturns toReturns(boolean realized) {
        Stamps stamps = frame.stamps;
        if (stamps != null && spacing != null) {
            gaps = Gaps.find(stamps, frame.size(), spacing);
        }
        Gaps elapsed = settleGaps();
        if (options.splits != null && !options.splits.equalsIgnoreCase("keep") && kind != ValueKind.PRICES) {
            throw new BadInputException("--splits adjusts prices, and the file is read as " + kind.word());
        }
        double[] firstPrices = new double[frame.columns.size()];
        Arrays.fill(firstPrices, Double.NaN);
        double[] lastPrices = firstPrices.clone();
        for (int c = 0; c < firstPrices.length; c++) {
            SeriesRows.Values column = frame.columns.get(c);
            if (kind == ValueKind.PRICES) {
                checkPrices(column);
            }
            if (kind != ValueKind.RETURNS) {
                firstPrices[c] = column.get(0);
                lastPrices[c] = column.get(frame.size() - 1);
                toReturns(column);
                elapsed.rescale(column);
            }
            if (column.role() != ColumnRole.VARIANCE && !(realized && c == 0)) {
                checkReturns(column, realized);
            }
        }
        if (kind != ValueKind.RETURNS) {
            frame.keep(1, frame.size());
        }
        return new CheckedReturns(frame, kind, firstPrices, lastPrices, elapsed);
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
            column.numbers().setDouble(row, change);
            before = price;
        }
        column.numbers().setDouble(0, 0);
    }

    private void checkReturns(SeriesRows.Values returns, boolean realized) {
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
        String finding =
                new DailyCycle(frame, stamps, returns, kind == ValueKind.RETURNS ? 0 : 1, spacing, remove).finding();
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
