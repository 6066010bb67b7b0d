package io.regimevol.cli.input;

import io.regimevol.BadInputException;
import io.regimevol.cli.input.cell.Cells;
import io.regimevol.cli.input.cell.NumberCell;
import io.regimevol.cli.input.cell.NumberCell.Mark;
import io.regimevol.cli.input.table.Column;
import io.regimevol.cli.input.text.Row;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects a column's numbers, and decides its decimal mark over all of them. */
final class ValueColumn {
    final Column column;
    final Longs numbers = new Longs();

    private final NumberCell number = new NumberCell();
    private final Map<Mark, Row> firstWith = new EnumMap<>(Mark.class);
    private final BitSet openPoints = new BitSet();
    private final BitSet openCommas = new BitSet();
    private boolean grouped;
    private boolean hundreds;
    private boolean started;
    private @Nullable Row withPercent;
    private @Nullable Row withoutPercent;
    private @Nullable String problem;
    private @Nullable String warning;

    ValueColumn(Column column) {
        this.column = column;
    }

    /** Why the column cannot be used, if so. */
    @Nullable
    String problem() {
        return problem;
    }

    @Nullable
    String warning() {
        return warning;
    }

    boolean isPercent() {
        return withPercent != null;
    }

    void add(int index, Row row) {
        String text = row.cell(column.index());
        double value = Double.NaN;
        if (!number.parse(text)) {
            if (!Cells.isMissing(text)) {
                fail(row, "is not a number");
            }
        } else if (Double.isFinite(number.value())) {
            value = number.value();
            record(index, row);
        } else if (Double.isNaN(number.value()) && !started) {
            // Differencing leaves one in the first row.
            warning = warning != null ? warning : describe(row) + " before the first number is taken as missing";
        } else {
            fail(row, "is not a finite number; leave the cell empty if the value is missing");
        }
        numbers.setDouble(index, value);
    }

    private void record(int index, Row row) {
        started = true;
        Mark mark = number.mark();
        firstWith.putIfAbsent(mark, row);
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

    /**
     * Settles the cells such as 1,234.
     *
     * @param given the flag's mark, or {@code NONE}
     * @param likely what the rest of the file suggests, or {@code NONE}
     */
    void finish(Mark given, Mark likely) {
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
        thousands.stream().forEach(i -> numbers.setDouble(i, Math.rint(numbers.getDouble(i) * 1000)));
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
            problem = describe(row) + " " + cause;
        }
    }

    private String describe(Row row) {
        return column.place(row.line()) + ": " + Cells.quote(row.cell(column.index()));
    }
}
