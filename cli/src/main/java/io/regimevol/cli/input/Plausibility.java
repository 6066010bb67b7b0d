package io.regimevol.cli.input;

import io.regimevol.BadInputException;
import io.regimevol.cli.input.cell.Cells;
import io.regimevol.cli.input.table.Role;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells prices from returns, and warns of values that look like slips. */
final class Plausibility {
    private static final int MEDIAN_SAMPLE = 2_001;

    /** A price moves by less than this share of itself in a typical step; a return moves by more than itself. */
    private static final double LEVEL_STEP = 0.1;

    private static final int ENOUGH_TO_JUDGE = 8;
    private static final int BLOCK = 40;

    /** In multiples of the typical size. */
    private static final int OUTLIER = 60;

    private static final int UNIT_CHANGE = 40;

    private Plausibility() {}

    /** What a column holds; refuses where its values contradict the flag or its title. Missing values may remain. */
    static InputKind kind(Frame.Values column, int size, @Nullable InputKind given, List<String> warnings) {
        int count = 0;
        int negative = 0;
        int zero = 0;
        for (int row = 0; row < size; row++) {
            double value = column.get(row);
            count += Double.isNaN(value) ? 0 : 1;
            negative += value < 0 ? 1 : 0;
            zero += value == 0 ? 1 : 0;
        }
        double level = median(size, row -> Math.abs(column.get(row)));
        double step = median(size - 1, row -> Math.abs(column.get(row + 1) - column.get(row)));
        boolean positive = negative + zero == 0;
        // A column that never moves has no typical step.
        boolean smooth = step < LEVEL_STEP * level || (Double.isNaN(step) && positive && count > 1);
        boolean titledReturns = column.role() == Role.RETURN || column.role() == Role.CHANGE || column.percent();
        boolean likePrices = positive
                && ((smooth && count >= ENOUGH_TO_JUDGE) || (column.role().isPrice() && !column.percent()));
        String name = Cells.quote(column.name());
        if (column.role() == Role.VARIANCE) {
            return given == null ? InputKind.RETURNS : given;
        }
        if (given == InputKind.RETURNS && likePrices) {
            String cause = name + " looks like prices, not returns: every value is positive, around " + shown(level);
            if (!titledReturns) {
                throw new BadInputException(
                        cause + "; use --input prices, or title the column 'return' if it does hold returns");
            }
            warnings.add(cause);
        }
        if (given != null) {
            return given;
        }
        if (titledReturns && likePrices) {
            throw new BadInputException(name + " is marked as returns, but every value is positive, around "
                    + shown(level) + "; settle it with --input prices or --input returns");
        }
        if (titledReturns) {
            return InputKind.RETURNS;
        }
        if (column.role().isPrice() || smooth) {
            return InputKind.PRICES;
        }
        if (negative == 0 && count >= ENOUGH_TO_JUDGE && !(step < 3 * LEVEL_STEP * level) && zero < count) {
            throw new BadInputException(name + " is never negative, as returns would be, and too jumpy for prices; "
                    + "settle it with --input prices or --input returns");
        }
        return 10 * negative > count || zero == count || (negative > 0 && !(step < 3 * LEVEL_STEP * level))
                ? InputKind.RETURNS
                : InputKind.PRICES;
    }

    /** Looks for a step that no market makes, or none as quiet as this one. */
    static void checkPrices(Frame frame, Frame.Values prices, List<String> warnings) {
        if (prices.name().matches("(?i)(.*[^a-z])?(log|ln)([^a-z].*|p|price|close)")) {
            warnings.add(Cells.quote(prices.name()) + " is read as prices, though its title suggests logarithms");
        }
        IntToDoubleFunction move = row -> Math.abs(Math.log(prices.get(row + 1) / prices.get(row)));
        double limit =
                Math.exp(Math.clamp(OUTLIER * zeroIfNaN(median(frame.size() - 1, move)), Math.log(1.5), Math.log(5)));
        int jumps = 0;
        int first = 0;
        for (int row = 1; row < frame.size(); row++) {
            double ratio = prices.get(row) / prices.get(row - 1);
            if ((ratio > limit || ratio < 1 / limit) && jumps++ == 0) {
                first = row;
            }
        }
        if (jumps > 0) {
            warnings.add(Cells.quote(prices.name()) + " jumps from " + shown(prices.get(first - 1)) + " to "
                    + shown(prices.get(first)) + " "
                    + frame.where(first) + (jumps > 1 ? " (" + jumps + " such jumps)" : "")
                    + ": a misplaced decimal point or a change of unit?");
        }
    }

    /** Looks for one return far beyond the rest, and for a lasting change of scale. */
    static void checkReturns(Frame frame, Frame.Values returns, List<String> warnings) {
        if (frame.size() < ENOUGH_TO_JUDGE) {
            return;
        }
        double before = Double.NaN;
        double earlier = Double.NaN;
        // A change inside a block shows between the blocks on either side of it.
        for (int start = 0; start + BLOCK <= frame.size(); start += BLOCK * Math.max(1, frame.size() / 20_000)) {
            int from = start;
            double scale = median(BLOCK, row -> Math.abs(returns.get(from + row)));
            if (differInUnit(scale, before) || differInUnit(scale, earlier)) {
                warnings.add("the size of " + Cells.quote(returns.name()) + " jumps near " + frame.label(start)
                        + ": a change of unit?");
                return;
            }
            earlier = before;
            before = scale;
        }
        double typical = median(frame.size(), row -> Math.abs(returns.get(row)));
        for (int row = 0; row < frame.size(); row++) {
            if (Math.abs(returns.get(row)) > OUTLIER * typical) {
                warnings.add(
                        Cells.quote(returns.name()) + " jumps to " + shown(returns.get(row)) + " " + frame.where(row)
                                + ", against a typical size of " + shown(typical) + ": a misplaced decimal point?");
                return;
            }
        }
    }

    private static boolean differInUnit(double scale, double other) {
        return Math.max(scale / other, other / scale) > UNIT_CHANGE;
    }

    /** The median of evenly spread terms, without those that are zero or missing; NaN if none is left. */
    private static double median(int count, IntToDoubleFunction term) {
        int stride = 1 + count / MEDIAN_SAMPLE;
        double[] terms = IntStream.iterate(0, i -> i < count, i -> i + stride)
                .mapToDouble(term)
                .filter(x -> x > 0)
                .sorted()
                .toArray();
        return terms.length == 0 ? Double.NaN : terms[(terms.length - 1) / 2];
    }

    private static double zeroIfNaN(double value) {
        return Double.isNaN(value) ? 0 : value;
    }

    private static String shown(double value) {
        return String.format(Locale.ROOT, "%.6g", value);
    }
}
