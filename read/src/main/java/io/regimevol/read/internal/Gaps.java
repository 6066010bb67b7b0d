package io.regimevol.read.internal;

import static io.regimevol.read.internal.cell.StampCell.DAY;

import java.util.Arrays;
import java.util.BitSet;

/** The long gaps in a series' dates, and the periods that each one spans. Nights, weekends and holidays are not gaps. */
public final class Gaps {
    static final Gaps NONE = new Gaps(new int[0], new int[0]);

    private static final int ENOUGH_ROWS = 12;
    /** A gap is this many times a long ordinary step: twelve days, for a market that closes at weekends. */
    private static final int LONG = 4;
    /** Easter closes some markets from Thursday evening to Tuesday morning. */
    private static final double LONGEST_CLOSURE_DAYS = 5;

    private static final int MOST_PERIODS = 1_000_000;

    /** The row that ends each gap, rising. */
    private final int[] rows;

    private final int[] periods;

    private Gaps(int[] rows, int[] periods) {
        this.rows = rows;
        this.periods = periods;
    }

    static Gaps find(Stamps stamps, int size, RowSpacing spacing) {
        double limit = Math.max(LONG * spacing.longDays(), spacing.isIntraday() ? LONGEST_CLOSURE_DAYS : 0);
        BitSet ends = new BitSet();
        for (int row = 1; size >= ENOUGH_ROWS && row < size; row++) {
            // A change of the clocks must not tip a step over the limit.
            if (stamps.daysBefore(row) > limit + 0.1) {
                ends.set(row);
            }
        }
        if (ends.isEmpty()) {
            return NONE;
        }
        int weekendRows = 0;
        for (int row = 0; row < size; row++) {
            weekendRows += stamps.weekday(row) >= 5 ? 1 : 0;
        }
        boolean weekdays = spacing.usualDays() < 2 && weekendRows == 0;
        int[] rows = ends.stream().toArray();
        double ordinary = days(stamps, size - 1, weekdays) - days(stamps, 0, weekdays);
        double[] lengths = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            lengths[i] = days(stamps, rows[i], weekdays) - days(stamps, rows[i] - 1, weekdays);
            ordinary -= lengths[i];
        }
        // The mean step includes its share of nights and holidays, as a gap does.
        double period = ordinary / (size - 1 - rows.length);
        int[] periods = new int[rows.length];
        Arrays.setAll(periods, i -> Math.clamp(Math.round(lengths[i] / period), 1, MOST_PERIODS));
        return new Gaps(rows, periods);
    }

    /** A row's time in days, on a clock that stops at weekends if only {@code weekdays} count. */
    private static double days(Stamps stamps, int row, boolean weekdays) {
        return (double) stamps.key(row) / DAY - (weekdays ? 2 * Math.floorDiv(stamps.day(row) + 3, 7) : 0);
    }

    public boolean isEmpty() {
        return rows.length == 0;
    }

    /** The periods since the row before: 1, unless this row ends a gap. */
    public int periods(int row) {
        int at = rows.length == 0 ? -1 : Arrays.binarySearch(rows, row);
        return at < 0 ? 1 : periods[at];
    }

    /** Names the longest gap, and counts the others. */
    String describe(SeriesRows frame) {
        int longest = 0;
        for (int i = 1; i < rows.length; i++) {
            longest = periods[i] > periods[longest] ? i : longest;
        }
        return "there is a gap of about " + periods[longest] + " periods from " + frame.label(rows[longest] - 1)
                + " to " + frame.label(rows[longest])
                + (rows.length > 1 ? " (the longest of " + rows.length + ")" : "");
    }

    /** Brings each return that spans a gap to the scale of one period. */
    void rescale(SeriesRows.Values returns) {
        for (int i = 0; i < rows.length; i++) {
            returns.set(rows[i], returns.get(rows[i]) / Math.sqrt(periods[i]));
        }
    }
}
