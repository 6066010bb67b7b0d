package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.table.ColumnRole;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells prices from returns, and warns of values that look like slips. */
final class Plausibility {
    /** A price moves by less than this share of itself in a typical step; a return moves by more than itself. */
    private static final double LEVEL_STEP = 0.1;

    private static final int ENOUGH_TO_JUDGE = 8;
    private static final int BLOCK = 40;

    /** In multiples of the typical size. */
    private static final int OUTLIER = 60;

    private static final int UNIT_CHANGE = 40;
    /** A day's deviation that would be a yearly volatility of 1% if it were in percent, and of 100% as a fraction. */
    private static final double SMALLEST_PERCENT = 0.063;

    private static final int ENOUGH_FOR_MOMENTS = 30;
    private static final double LEVEL_AUTOCORRELATION = 0.8;

    private Plausibility() {}

    /** What a column holds; refuses where its values contradict the flag or its title. Missing values may remain. */
    static ValueKind kind(SeriesRows.Values column, int size, @Nullable ValueKind given, List<String> warnings) {
        int count = 0;
        int negative = 0;
        int zero = 0;
        for (int row = 0; row < size; row++) {
            double value = column.get(row);
            count += Double.isNaN(value) ? 0 : 1;
            negative += value < 0 ? 1 : 0;
            zero += value == 0 ? 1 : 0;
        }
        double level = TypicalSizes.size(column, 0, size);
        double step = TypicalSizes.step(column, size, false);
        boolean positive = negative + zero == 0;
        // A column that never moves has no typical step.
        boolean smooth = step < LEVEL_STEP * level || (Double.isNaN(step) && positive && count > 1);
        boolean titledReturns = column.isMarkedAsReturns();
        boolean likePrices = positive
                && ((smooth && count >= ENOUGH_TO_JUDGE) || (column.role().isPrice() && !column.percent()));
        String name = Cells.quote(column.name());

        if (column.role() == ColumnRole.VARIANCE) {
            return given == null ? ValueKind.RETURNS : given;
        }
        if (given == ValueKind.RETURNS && likePrices) {
            String cause =
                    name + " looks like prices, not returns: every value is positive, around " + Remarks.number(level);
            if (!titledReturns) {
                throw new BadInputException(
                        cause + "; use --input prices, or title the column 'return' if it does hold returns");
            }
            warnings.add(cause);
        }
        if (given == ValueKind.RETURNS && smooth && !positive && !titledReturns && count >= ENOUGH_FOR_MOMENTS) {
            throw new BadInputException(
                    name + " looks like prices, not returns: it moves in small steps around " + Remarks.number(level)
                            + "; use --input differences, or title the column 'return' if it does hold returns");
        }
        if (given != null) {
            return given;
        }
        if (titledReturns && likePrices) {
            throw new BadInputException(name + " is marked as returns, but every value is positive, around "
                    + Remarks.number(level)
                    + (Math.abs(level - 1) < 0.05
                            ? "; if they are gross returns, subtract 1 in the file, and otherwise"
                            : ";")
                    + " settle it with --input prices or --input returns");
        }
        if (titledReturns) {
            return ValueKind.RETURNS;
        }
        if (column.role().isPrice() || smooth) {
            return ValueKind.PRICES;
        }
        if (negative == 0 && count >= ENOUGH_TO_JUDGE && !(step < 3 * LEVEL_STEP * level) && zero < count) {
            throw new BadInputException(name + " is never negative, as returns would be, and too jumpy for prices; "
                    + "settle it with --input prices or --input returns");
        }
        return 10 * negative > count || zero == count || (negative > 0 && !(step < 3 * LEVEL_STEP * level))
                ? ValueKind.RETURNS
                : ValueKind.PRICES;
    }

    /** Looks for a column that is read as prices and is something else. */
    static void checkPrices(SeriesRows frame, SeriesRows.Values prices, List<String> warnings) {
        String title = prices.name().toLowerCase(Locale.ROOT);
        if ((title.contains("log") || title.contains("ln"))
                && title.matches("(.*[^a-z])?(log|ln)([^a-z].*|p|price|close)")) {
            warnings.add(Cells.quote(prices.name()) + " is read as prices, though its title suggests logarithms, whose"
                    + " returns --input differences gives as fractions");
        }
        int row = 1;
        while (row < frame.size() && prices.get(row) % 1 == 0 && prices.get(row) > prices.get(row - 1)) {
            row++;
        }
        if (row == frame.size() && row >= ENOUGH_FOR_MOMENTS) {
            warnings.add(
                    Cells.quote(prices.name()) + " only ever rises, in whole numbers, as a serial number or a clock"
                            + " does; --column chooses another");
        }
    }

    /** Looks for levels that are taken as returns, and for returns that are not in percent. */
    static void checkMoments(
            SeriesRows frame,
            SeriesRows.Values returns,
            boolean inferred,
            @Nullable RowSpacing spacing,
            Remarks remarks) {
        int size = frame.size();
        if (size < ENOUGH_FOR_MOMENTS) {
            return;
        }
        double mean = 0;
        for (int row = 0; row < size; row++) {
            mean += returns.get(row) / size;
        }
        double squares = 0;
        double products = 0;
        double previous = 0;
        for (int row = 0; row < size; row++) {
            double deviation = returns.get(row) - mean;
            squares += deviation * deviation;
            products += deviation * previous;
            previous = deviation;
        }
        String name = Cells.quote(returns.name());
        double deviation = Math.sqrt(squares / (size - 1));
        if (products > LEVEL_AUTOCORRELATION * squares) {
            String doubt = name + " has an autocorrelation of " + Remarks.rounded(products / squares)
                    + ", as a price or a spread has and returns do not; --input differences takes its changes";
            if (inferred && !returns.isMarkedAsReturns()) {
                throw new BadInputException(doubt + ", and --input returns takes it as it is");
            }
            remarks.warnings.add(doubt);
        } else if (!returns.percent() && deviation > 0 && looksLikeFractions(deviation, spacing)) {
            remarks.notes.add(
                    name + " has a deviation of " + Remarks.rounded(deviation) + ", as returns in fractions have"
                            + (spacing == null ? " if they are daily" : "")
                            + "; results are in the same unit, and 'price' then needs --units fraction");
        }
    }

    /** Looks for one return far beyond the rest, and for a lasting change of scale. */
    static void checkReturns(SeriesRows frame, SeriesRows.Values returns, List<String> warnings) {
        if (frame.size() < ENOUGH_TO_JUDGE) {
            return;
        }
        double before = Double.NaN;
        double earlier = Double.NaN;
        // A change inside a block shows between the blocks on either side of it.
        for (int start = 0; start + BLOCK <= frame.size(); start += BLOCK * Math.max(1, frame.size() / 20_000)) {
            double scale = TypicalSizes.size(returns, start, start + BLOCK);
            if (differInUnit(scale, before) || differInUnit(scale, earlier)) {
                warnings.add("the size of " + Cells.quote(returns.name()) + " jumps near " + frame.label(start)
                        + ": a change of unit?");
                return;
            }
            earlier = before;
            before = scale;
        }
        double typical = TypicalSizes.size(returns, 0, frame.size());
        for (int row = 0; row < frame.size(); row++) {
            if (Math.abs(returns.get(row)) > OUTLIER * typical) {
                warnings.add(Cells.quote(returns.name()) + " jumps to " + Remarks.number(returns.get(row)) + " "
                        + frame.where(row) + ", against a typical size of " + Remarks.number(typical)
                        + ": a misplaced decimal point?");
                return;
            }
        }
    }

    static boolean looksLikeFractions(double deviation, @Nullable RowSpacing spacing) {
        return deviation < SMALLEST_PERCENT * Math.sqrt(spacing == null ? 1 : spacing.tradingDays());
    }

    private static boolean differInUnit(double scale, double other) {
        return Math.max(scale / other, other / scale) > UNIT_CHANGE;
    }
}
