package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.cell.NumberCell;
import io.regimevol.read.internal.cell.NumberCell.Mark;
import io.regimevol.read.internal.table.Column;
import io.regimevol.read.internal.text.Row;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects a column's numbers, and decides its decimal mark over all of them. */
final class ValueColumn {
    final Column column;
    final LongColumn numbers = new LongColumn();

    private final NumberCell number = new NumberCell();
    private final MissingCodes codes;
    private final Map<Mark, Row> firstWith = new EnumMap<>(Mark.class);
    private @Nullable Mark previousMark;
    private final BitSet openPoints = new BitSet();
    private final BitSet openCommas = new BitSet();
    private boolean grouped;
    private boolean hundreds;
    private int failedCalculations;
    private int coded;
    private @Nullable Row suspect;
    private double suspectValue;
    /** The range of the values that look like no code. */
    private double least = Double.POSITIVE_INFINITY;

    private double most = Double.NEGATIVE_INFINITY;
    private @Nullable Row withPercent;
    private @Nullable Row withoutPercent;
    private @Nullable String problem;

    ValueColumn(Column column, MissingCodes codes) {
        this.column = column;
        this.codes = codes;
    }

    /** What the account of skipped rows does not show: the cells that were taken as missing though not empty. */
    @Nullable
    String remark() {
        List<String> counts = new ArrayList<>();
        if (failedCalculations > 0) {
            counts.add(failedCalculations + " with NaN or a spreadsheet's error");
        }
        if (coded > 0) {
            counts.add(coded + " with a code for a missing value");
        }
        return counts.isEmpty()
                ? null
                : "cells of " + Cells.quote(column.name()) + " taken as missing: " + String.join(", ", counts);
    }

    boolean isPercent() {
        return withPercent != null;
    }

    void add(int index, Row row) {
        String text = row.cell(column.index());
        double value = Double.NaN;
        boolean numeric = number.parse(text) && !Double.isNaN(number.value());
        if (numeric ? codes.has(number.value()) : codes.has(text)) {
            coded++;
        } else if (!numeric) {
            if (Cells.isFailedCalculation(text)) {
                failedCalculations++;
            } else if (!Cells.isMissing(text)) {
                fail(
                        row,
                        "is not a number"
                                + (text.matches("[\\p{L}_]{1,12}")
                                        ? "; if it marks a missing value, give --missing " + text
                                        : ""));
            }
        } else if (Double.isFinite(number.value())) {
            value = number.value();
            record(index, row);
        } else {
            fail(row, "is not a finite number; to skip such rows, give --missing " + text);
        }
        numbers.setDouble(index, value);
    }

    private void record(int index, Row row) {
        double value = number.value();
        if (!codes.suspects(value)) {
            least = Math.min(least, value);
            most = Math.max(most, value);
        } else if (suspect == null || Math.abs(value) > Math.abs(suspectValue) || (value < 0 && suspectValue > 0)) {
            suspect = row;
            suspectValue = value;
        }
        Mark mark = number.mark();
        if (mark != previousMark) {
            firstWith.putIfAbsent(mark, row);
            previousMark = mark;
        }
        if (mark == Mark.POINT_OR_THOUSANDS) {
            openPoints.set(index);
        } else if (mark == Mark.COMMA_OR_THOUSANDS) {
            openCommas.set(index);
        }
        grouped |= number.grouped();
        hundreds |=
                Math.abs(number.value()) >= 100 && mark != Mark.POINT_OR_THOUSANDS && mark != Mark.COMMA_OR_THOUSANDS;
        if (number.percent()) {
            withPercent = withPercent == null ? row : withPercent;
        } else if (withoutPercent == null && number.value() != 0) {
            withoutPercent = row;
        }
    }

    /** Whether the column's own cells leave its decimal mark open, so that the rest of the file must be asked. */
    boolean needsAMark() {
        return firstWith.get(Mark.POINT) == null
                && firstWith.get(Mark.COMMA) == null
                && !(openPoints.isEmpty() && openCommas.isEmpty());
    }

    /**
     * Settles the cells such as 1,234.
     *
     * @param given the flag's mark, or {@code NONE}
     * @param likely what the rest of the file suggests, or {@code NONE}
     */
    void finish(Mark given, Mark likely) {
        if (suspect != null && standsApart(suspectValue)) {
            fail(
                    suspect,
                    "looks like a code for a missing value; give --missing " + suspect.cell(column.index())
                            + ", or --missing none if it is real");
        }
        if (withPercent != null && withoutPercent != null) {
            fail(withoutPercent, "has no percent sign, though line " + withPercent.line() + " has");
        }
        Row point = firstWith.get(Mark.POINT);
        Row comma = firstWith.get(Mark.COMMA);
        Mark mark = given;
        if (given != Mark.NONE) {
            Row against = given == Mark.POINT ? comma : point;
            if (against != null) {
                fail(against, "does not fit --decimal " + (given == Mark.POINT ? "point" : "comma"));
            }
        } else if (point != null && comma != null) {
            boolean commaLater = comma.line() > point.line();
            Row earlier = commaLater ? point : comma;
            fail(
                    commaLater ? comma : point,
                    "has another decimal mark than " + Cells.quote(earlier.cell(column.index())) + " on line "
                            + earlier.line());
        } else {
            mark = point != null ? Mark.POINT : comma != null ? Mark.COMMA : likely == Mark.NONE ? Mark.POINT : likely;
            refuseOpenCells(mark, point != null || comma != null, likely);
        }
        BitSet thousands = mark == Mark.COMMA ? openPoints : openCommas;
        for (int i = thousands.nextSetBit(0); i >= 0; i = thousands.nextSetBit(i + 1)) {
            numbers.setDouble(i, Math.rint(numbers.getDouble(i) * 1000));
        }
    }

    /** Whether a value is twice as far out as any other. A price of 99.99 among others near 100 is just a price. */
    private boolean standsApart(double value) {
        // Until the mark is settled, 1,002 is held as 1.002, which must not make 999 stand out.
        double scale =
                value >= 999 && value < 1000 && !(openPoints.isEmpty() && openCommas.isEmpty()) && most < 10 ? 1000 : 1;
        return least < most && (value < 0 ? value < 2 * least : value > 2 * scale * Math.max(most, -least));
    }

    private void refuseOpenCells(Mark mark, boolean shown, Mark likely) {
        Row asThousands = firstWith.get(mark == Mark.COMMA ? Mark.POINT_OR_THOUSANDS : Mark.COMMA_OR_THOUSANDS);
        Row asDecimals = firstWith.get(mark == Mark.COMMA ? Mark.COMMA_OR_THOUSANDS : Mark.POINT_OR_THOUSANDS);
        Row open = null;
        if (asThousands != null && !grouped && !hundreds && (shown || likely == Mark.NONE || asDecimals != null)) {
            // 1,087 among 1.0868 is more likely a slip than a thousand.
            open = asThousands;
        } else if (asDecimals != null
                && !shown
                && hundreds
                && number.parse(asDecimals.cell(column.index()))
                && Math.abs(number.value()) < 10) {
            // So is 1.002 beside 998 more likely a thousand.
            open = asDecimals;
        }
        if (open != null) {
            fail(open, "could have decimals or thousands; settle it with --decimal point or --decimal comma");
        }
    }

    /** Spoils the column if its own {@code dates} differ from the table's. */
    void requireDate(Row row, String date, Column dates) {
        if (!row.cell(dates.index()).equals(date) && !Cells.isMissing(row.cell(column.index()))) {
            fail(
                    row,
                    "has its own date beside it, which differs from the row's; choose with --date-column "
                            + (dates.index() + 1));
        }
    }

    void check() {
        if (problem != null) {
            throw new BadInputException(problem);
        }
    }

    private void fail(Row row, String cause) {
        if (problem == null) {
            problem = column.describe(row) + " " + cause;
        }
    }
}
