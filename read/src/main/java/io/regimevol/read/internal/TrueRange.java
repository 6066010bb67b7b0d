package io.regimevol.read.internal;

import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.table.ColumnRole;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes each period's squared true range from its high, its low and the close before it. */
final class TrueRange {
    /** Parkinson's (1980) factor, which gives the squared range of a random walk its variance as mean. */
    private static final double PARKINSON = 4 * Math.log(2);

    /** With more rows than this share at fault, the bars are not to be had, and not merely flawed. */
    private static final double MOST_FAULTS = 0.1;

    /** A close may lie outside its bar by rounding. */
    private static final double ROUNDING = 1e-4;

    /** In multiples of the mean range. The crash of 1987 was 20. */
    private static final int OUTLIER = 40;

    private final SeriesRows frame;
    private final SeriesRows.Values highs;
    private final SeriesRows.Values lows;
    private final boolean logs;
    private final List<Fault> faults = new ArrayList<>();

    /** The rows that have one kind of flaw. */
    private final class Fault {
        private final String what;
        private final String treatment;
        private int count;
        private int first;
        private int last;

        Fault(String what, String treatment) {
            this.what = what;
            this.treatment = treatment;
            faults.add(this);
        }

        boolean note(boolean present, int row) {
            if (present) {
                first = count++ == 0 ? row : first;
                last = row;
            }
            return present;
        }

        String describe() {
            return what + " "
                    + (count == 1
                            ? frame.where(first)
                            : "in " + count + " of " + (frame.size() - 1) + " rows, from " + frame.label(first) + " to "
                                    + frame.label(last));
        }
    }

    /**
     * Restates the highs and lows as distances from their own close, in the unit of the returns. Whatever then adjusts
     * the closes, for dividends or for splits, adjusts the whole bar.
     */
    TrueRange(SeriesRows frame, ValueKind kind) {
        this.frame = frame;
        highs = frame.bar.get(0);
        lows = frame.bar.get(1);
        logs = kind == ValueKind.PRICES;
        SeriesRows.Values closes = frame.columns.getFirst();
        if (frame.bar.size() > 2 && outside(frame.bar.get(2)) < outside(closes)) {
            closes = frame.bar.get(2);
        }
        String high = Cells.quote(highs.name());
        String low = Cells.quote(lows.name());
        String fromCloses = "the range there is that of the two closes";
        Fault missing = new Fault(high + " or " + low + " is missing" + (logs ? " or not positive" : ""), fromCloses);
        Fault crossed = new Fault(high + " is below " + low, fromCloses);
        Fault flat = new Fault(high + " equals " + low, fromCloses);
        Fault apart = new Fault(
                Cells.quote(closes.name()) + " is not between " + low + " and " + high, "the range is widened to it");
        for (int row = 1; row < frame.size(); row++) {
            double top = highs.get(row);
            double bottom = lows.get(row);
            double close = closes.get(row);
            boolean absent =
                    Double.isNaN(top + bottom + close) || (logs && Math.min(Math.min(top, bottom), close) <= 0);
            boolean unusable =
                    missing.note(absent, row) || crossed.note(top < bottom, row) || flat.note(top == bottom, row);
            apart.note(!unusable && isOutside(close, row), row);
            highs.set(row, unusable ? 0 : Math.max(0, distance(close, top)));
            lows.set(row, unusable ? 0 : Math.min(0, distance(close, bottom)));
        }
    }

    /** Why these are no real ranges, or null if they are. */
    @Nullable
    String objection() {
        Fault worst = Collections.max(faults, Comparator.comparingInt(fault -> fault.count));
        int all = faults.stream().mapToInt(fault -> fault.count).sum();
        return all > MOST_FAULTS * (frame.size() - 1) ? worst.describe() : null;
    }

    /** Returns the squared ranges, once the closes have become returns. A gap's is at the scale of one period. */
    SeriesRows.Values squares(SeriesRows.Values returns, Gaps gaps, Remarks remarks) {
        for (Fault fault : faults) {
            if (fault.count > 0) {
                remarks.warnings.add(fault.describe() + "; " + fault.treatment);
            }
        }
        double sum = 0;
        double widest = 0;
        int widestRow = 0;
        for (int row = 1; row < frame.size(); row++) {
            double bar = highs.get(row) - lows.get(row);
            widestRow = bar > widest ? row : widestRow;
            widest = Math.max(widest, bar);
            sum += bar;
            double previous = -returns.get(row) * Math.sqrt(gaps.periods(row));
            double range = Math.max(highs.get(row), previous) - Math.min(lows.get(row), previous);
            highs.set(row, range * range / PARKINSON / gaps.periods(row));
        }
        if (widest > OUTLIER * (sum - widest) / (frame.size() - 2)) {
            remarks.warnings.add("the range " + frame.where(widestRow) + " is over " + OUTLIER
                    + " times the usual one: a misplaced decimal point?");
        }
        return new SeriesRows.Values(
                "range of " + highs.name() + " and " + lows.name(), ColumnRole.OTHER, false, highs.numbers());
    }

    private double distance(double close, double price) {
        return logs ? Repairs.percentLogReturn(close, price) : price - close;
    }

    private int outside(SeriesRows.Values closes) {
        int count = 0;
        for (int row = 1; row < frame.size(); row++) {
            count += isOutside(closes.get(row), row) ? 1 : 0;
        }
        return count;
    }

    private boolean isOutside(double close, int row) {
        double slack = ROUNDING * Math.abs(close);
        return !(close <= highs.get(row) + slack && close >= lows.get(row) - slack);
    }
}
