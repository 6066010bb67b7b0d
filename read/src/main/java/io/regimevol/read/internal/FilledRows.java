package io.regimevol.read.internal;

import static io.regimevol.read.internal.cell.StampCell.DAY;

import io.regimevol.read.internal.cell.Cells;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Rows that a vendor or a resampling made up for times when the market was closed. Their returns of zero pull a fitted
 * model towards a spike at zero, and so towards absurd tails.
 */
final class FilledRows {
    private static final int WEEK = 7;
    private static final int SATURDAY = 5;
    private static final int SUNDAY = 6;
    private static final int ENOUGH_WEEKS = 4;
    /** Within a day, a price stands still for a few bars by chance. */
    private static final int STANDSTILL_ROWS = 5;

    private static final double STANDSTILL_DAYS = 2.0 / 24;

    private final SeriesRows frame;
    private final boolean levels;
    private final boolean intraday;
    /** By column and weekday, whether the column stands still on that day. */
    private final boolean[][] closed;

    private boolean interpolated;
    private @Nullable String finding;

    /** Looks for them; {@code levels} says that the columns hold prices and not returns. */
    FilledRows(SeriesRows frame, boolean levels, @Nullable RowSpacing spacing) {
        this.frame = frame;
        this.levels = levels;
        intraday = spacing != null && spacing.isIntraday();
        closed = new boolean[frame.columns.size()][WEEK];
        for (int c = 0; c < closed.length && (spacing == null || intraday || spacing.isDaily()); c++) {
            String found = inspect(frame.columns.get(c), closed[c]);
            finding = finding == null ? found : finding;
        }
    }

    /** What shows that rows were filled in, or null. */
    @Nullable
    String finding() {
        return finding;
    }

    private @Nullable String inspect(SeriesRows.Values column, boolean[] closedDays) {
        int[] rows = new int[WEEK];
        int[] still = new int[WEEK];
        for (int row = 1; row < frame.size(); row++) {
            int day = weekday(row);
            rows[day]++;
            still[day] += standsStill(column, row) ? 1 : 0;
        }
        int filled = 0;
        int openRows = 0;
        int openStill = 0;
        for (int day = 0; day < WEEK; day++) {
            closedDays[day] = rows[day] >= (intraday ? 6 : 1) * ENOUGH_WEEKS && still[day] >= 0.9 * rows[day];
            filled += closedDays[day] ? still[day] : 0;
            openRows += closedDays[day] ? 0 : rows[day];
            openStill += closedDays[day] ? 0 : still[day];
        }
        String name = Cells.quote(column.name());
        // A price that seldom moves at all is no evidence.
        if (openRows == 0 || openStill > (intraday ? 0.6 : 0.3) * openRows) {
            Arrays.fill(closedDays, false);
            return null;
        }
        if (filled > 0) {
            return name + " stands still on the same days of every week (" + filled + " of " + frame.size()
                    + " rows), so weekends seem to have been filled in";
        }
        Stamps stamps = frame.stamps;
        if (stamps == null || intraday) {
            return null;
        }
        if (levels && rows[SUNDAY] >= 2 * ENOUGH_WEEKS && isInterpolated(column)) {
            interpolated = true;
            return name + " moves in a straight line from Friday to Monday, so weekends seem to have been filled in";
        }
        int holidays = openStill < 0.2 * openRows ? filledHolidays(column, stamps) : 0;
        return holidays == 0
                ? null
                : name + " stands still on " + holidays + " Christmas and New Year's Days, and on " + openStill
                        + " days in all, so holidays seem to have been filled in";
    }

    private boolean isInterpolated(SeriesRows.Values prices) {
        double typical = TypicalSizes.step(prices, frame.size(), false);
        int weekends = 0;
        int straight = 0;
        for (int sunday = 2; sunday + 1 < frame.size(); sunday++) {
            if (weekday(sunday) == SUNDAY && weekday(sunday - 1) == SATURDAY) {
                weekends++;
                straight += bend(prices, sunday - 1) < 0.2 * typical && bend(prices, sunday) < 0.2 * typical ? 1 : 0;
            }
        }
        int bent = 0;
        for (int row = 1; row + 1 < frame.size(); row++) {
            bent += weekday(row) < SATURDAY && bend(prices, row) >= 0.2 * typical ? 1 : 0;
        }
        return weekends >= 2 * ENOUGH_WEEKS && straight >= 0.8 * weekends && bent > 3 * weekends;
    }

    private static double bend(SeriesRows.Values prices, int row) {
        return Math.abs(prices.get(row + 1) - 2 * prices.get(row) + prices.get(row - 1));
    }

    /** Nearly every market closes on these two days. Zero unless most of them are there and stand still. */
    private int filledHolidays(SeriesRows.Values column, Stamps stamps) {
        int present = 0;
        int still = 0;
        int row = 1;
        int lastYear = LocalDate.ofEpochDay(stamps.day(frame.size() - 1)).getYear();
        for (int year = LocalDate.ofEpochDay(stamps.day(0)).getYear(); year <= lastYear; year++) {
            long christmas = LocalDate.of(year, 12, 25).toEpochDay();
            for (long holiday = christmas; holiday <= christmas + WEEK; holiday += WEEK) {
                while (row < frame.size() && stamps.day(row) < holiday) {
                    row++;
                }
                if (row < frame.size() && stamps.day(row) == holiday) {
                    present++;
                    still += standsStill(column, row) ? 1 : 0;
                }
            }
        }
        return still >= 3 && still >= 0.75 * present ? still : 0;
    }

    /** Leaves them out, and returns how many went. A true return of zero cannot be told from a holiday, and goes too. */
    int drop() {
        int weekends = interpolated ? frame.retain(row -> weekday(row) < SATURDAY) : 0;
        BitSet filled = new BitSet();
        for (int row = levels ? 1 : 0; row < frame.size(); row++) {
            boolean all = true;
            boolean closedDay = false;
            for (int c = 0; c < closed.length; c++) {
                boolean still = standsStill(frame.columns.get(c), row);
                all &= still;
                closedDay |= still && closed[c][weekday(row)];
            }
            filled.set(row, all || closedDay);
        }
        Stamps stamps = frame.stamps;
        for (int start = filled.nextSetBit(0); intraday && stamps != null && start >= 0; ) {
            int end = filled.nextClearBit(start);
            if (end - start < STANDSTILL_ROWS
                    || (double) (stamps.key(end - 1) - stamps.key(start)) < STANDSTILL_DAYS * DAY) {
                filled.clear(start, end);
            }
            start = filled.nextSetBit(end);
        }
        return weekends + frame.retain(row -> !filled.get(row));
    }

    private boolean standsStill(SeriesRows.Values column, int row) {
        return column.get(row) == (levels ? column.get(row - 1) : 0);
    }

    /** Without dates, the place in a cycle of seven rows serves. */
    private int weekday(int row) {
        return frame.stamps == null ? row % WEEK : frame.stamps.weekday(row);
    }
}
