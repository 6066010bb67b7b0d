package io.regimevol.cli.input;

import io.regimevol.BadInputException;
import io.regimevol.cli.input.cell.Cells;
import io.regimevol.cli.input.table.Role;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns ordered rows into returns, and on the way names or repairs what is not as it seems. */
final class Repairs {
    private final Frame frame;
    private final InputKind kind;
    private final boolean inferred;
    private final RepairFlags flags;
    private final Remarks remarks;
    private @Nullable Spacing spacing;
    private Gaps gaps = Gaps.NONE;

    Repairs(Frame frame, InputKind kind, ReadOptions options, Remarks remarks) {
        this.frame = frame;
        this.kind = kind;
        flags = options.repairs;
        inferred = options.kind == null;
        this.remarks = remarks;
        measureSpacing();
    }

    private void measureSpacing() {
        Spacing measured = frame.stamps == null ? null : Spacing.of(frame.stamps, frame.size());
        spacing = measured == null || Double.isNaN(measured.usualDays()) ? null : measured;
    }

    /** Returns the number of rows dropped. */
    int settleFilledRows() {
        if (flags.filled == RepairFlags.Fill.KEEP) {
            return 0;
        }
        FilledRows filled = new FilledRows(frame, kind != InputKind.RETURNS, spacing);
        if (flags.filled == null) {
            if (filled.finding() != null) {
                remarks.warnings.add(
                        filled.finding() + ". Such rows distort every fit: leave them out with --filled drop,"
                                + " or give --filled keep");
            }
            return 0;
        }
        int dropped = filled.drop();
        if (frame.size() < (kind == InputKind.RETURNS ? 1 : 2)) {
            throw new BadInputException("the price never moves, so --filled drop leaves no return");
        }
        measureSpacing();
        return dropped;
    }

    /** Replaces the rows by their returns; {@code realized} says that the first column is a variance. */
    Series toSeries(boolean realized) {
        Stamps stamps = frame.stamps;
        if (stamps != null && spacing != null) {
            gaps = Gaps.find(stamps, frame.size(), spacing);
        }
        Gaps elapsed = settleGaps();
        if (flags.splits != null && !flags.splits.equalsIgnoreCase("keep") && kind != InputKind.PRICES) {
            throw new BadInputException("--splits adjusts prices, and the file is read as " + kind.word());
        }
        double[] firstPrices = new double[frame.columns.size()];
        Arrays.fill(firstPrices, Double.NaN);
        double[] lastPrices = firstPrices.clone();
        for (int c = 0; c < firstPrices.length; c++) {
            Frame.Values column = frame.columns.get(c);
            if (kind == InputKind.PRICES) {
                checkPrices(column);
            }
            if (kind != InputKind.RETURNS) {
                firstPrices[c] = column.get(0);
                lastPrices[c] = column.get(frame.size() - 1);
                toReturns(column);
                elapsed.rescale(column);
            }
            if (column.role() != Role.VARIANCE && !(realized && c == 0)) {
                checkReturns(column, realized);
            }
        }
        if (kind != InputKind.RETURNS) {
            frame.keep(1, frame.size());
        }
        return new Series(frame, kind, firstPrices, lastPrices, elapsed);
    }

    /** Returns the gaps that count as elapsed time. */
    private Gaps settleGaps() {
        if (flags.gaps == RepairFlags.Gap.ELAPSED && frame.stamps == null) {
            throw new BadInputException("--gaps elapsed needs dates, and the file has none");
        }
        if (gaps.isEmpty() || flags.gaps == RepairFlags.Gap.KEEP) {
            return Gaps.NONE;
        }
        if (flags.gaps == null) {
            remarks.warnings.add(gaps.describe(frame)
                    + (kind == InputKind.RETURNS
                            ? ", which is taken as no time at all"
                            : ", whose whole move is taken as one period's return")
                    + "; count the time with --gaps elapsed, or give --gaps keep");
            return Gaps.NONE;
        }
        remarks.notes.add(gaps.describe(frame) + ", which counts as elapsed time");
        return gaps;
    }

    private void checkPrices(Frame.Values prices) {
        if (!(prices.get(0) > 0)) {
            throw new BadInputException("the price " + prices.get(0) + " of " + Cells.quote(prices.name()) + " "
                    + frame.where(0) + " is not positive; " + Signs.advice(frame, prices, 0));
        }
        Plausibility.checkPrices(frame, prices, remarks.warnings);
        new PriceJumps(frame, prices, gaps).settle(flags.splits, remarks);
    }

    private void toReturns(Frame.Values column) {
        double before = column.get(0);
        for (int row = 1; row < frame.size(); row++) {
            double price = column.get(row);
            double change = kind == InputKind.PRICES ? 100 * Math.log(price / before) : price - before;
            if (!Double.isFinite(change)) {
                throw new BadInputException(
                        "the return of " + Cells.quote(column.name()) + " " + frame.where(row) + " is not finite");
            }
            column.numbers().setDouble(row, change);
            before = price;
        }
        column.numbers().setDouble(0, 0);
    }

    private void checkReturns(Frame.Values returns, boolean realized) {
        if (kind != InputKind.PRICES) {
            Plausibility.checkReturns(frame, returns, remarks.warnings);
        }
        if (kind == InputKind.RETURNS) {
            Plausibility.checkMoments(frame, returns, inferred && !realized, spacing, remarks);
        }
        boolean remove = flags.cycle == RepairFlags.Cycle.REMOVE;
        Stamps stamps = frame.stamps;
        if (stamps == null || spacing == null || !spacing.isIntraday() || realized) {
            if (remove) {
                throw new BadInputException("--daily-cycle remove needs prices or returns with several times a day");
            }
            return;
        }
        if (flags.cycle == RepairFlags.Cycle.KEEP) {
            return;
        }
        String finding =
                new DailyCycle(frame, stamps, returns, kind == InputKind.RETURNS ? 0 : 1, spacing, remove).finding();
        String subject = "the returns of " + Cells.quote(returns.name()) + " ";
        if (remove) {
            remarks.notes.add(subject + "are divided by their usual size at that time of day, as the earlier days show"
                    + " it; forecasts are for an average period of the day");
        } else if (finding != null) {
            remarks.warnings.add(subject + finding + ", a daily cycle that models mistake for regimes; take it out with"
                    + " --daily-cycle remove, or give --daily-cycle keep");
        }
    }
}
