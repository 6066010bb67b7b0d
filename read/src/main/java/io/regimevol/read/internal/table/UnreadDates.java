package io.regimevol.read.internal.table;

import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.cell.StampCell;
import io.regimevol.read.internal.table.Column.Content;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A column that seems to say when each row was, in a form that cannot be read. The order of the rows hangs on it. */
public final class UnreadDates {
    private static final String MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
    private static final Pattern PART = Pattern.compile("\\d{1,4}|" + MONTHS);
    private static final Pattern YEAR = Pattern.compile("(?<!\\d)(1[89]|20)\\d\\d(?!\\d)");
    private static final Pattern DATE_LIKE =
            Pattern.compile("(?i).*((?<!\\d)(19|20)\\d\\d(?!\\d)|\\d[-/.:]\\d+[-/.:]\\d|" + MONTHS + ").*");

    private final Column column;
    /** Positive if the rows seem to run forwards, negative if backwards, and zero if nothing shows. */
    private final int direction;

    private final boolean convincing;

    UnreadDates(Column column, FirstRows sample) {
        this.column = column;
        ColumnTrend trend =
                column.content() == Content.NUMBERS ? sample.trend(column.index()) : textTrend(column, sample);
        direction = trend.isMonotonic() ? Integer.signum(trend.rises() - trend.falls()) : 0;
        // Row numbers that count down to 0 or 1 are as likely those of a file that was put right by reversing it.
        boolean rowNumbers = trend.countsInOnes() && trend.least() <= 1;
        convincing = trend.count() >= ColumnTrend.CONVINCING_ROWS
                && !rowNumbers
                && (column.index() == 0 || column.role() == ColumnRole.DATE || column.content() != Content.NUMBERS);
    }

    /** The likeliest such column among those that are not being read, or null. */
    static @Nullable UnreadDates among(List<Column> unused, FirstRows sample) {
        UnreadDates found = null;
        for (Column column : unused) {
            if (!sample.data().isEmpty() && looksLikeDates(column, sample)) {
                UnreadDates dates = new UnreadDates(column, sample);
                found = found == null || (dates.runBackwards() && !found.runBackwards()) ? dates : found;
            }
        }
        return found;
    }

    private static boolean looksLikeDates(Column column, FirstRows sample) {
        if (column.content() == Content.NUMBERS) {
            ColumnTrend trend = sample.trend(column.index());
            boolean labels =
                    column.role() == ColumnRole.DATE || column.role() == ColumnRole.INDEX || column.index() == 0;
            if (trend.falls() > trend.rises() && trend.isMonotonic()) {
                return trend.runsOneWay() || (labels && trend.whole());
            }
            if (trend.isMonotonic()) {
                // Row numbers that rise say nothing new, but a year or a day's number has four digits at least.
                return labels && column.role() != ColumnRole.INDEX && trend.runsOneWay() && trend.least() >= 1000;
            }
            return column.role() == ColumnRole.DATE || (column.index() == 0 && hasDayAndMonth(sample));
        }
        String first = sample.data().getFirst().cell(column.index());
        return Cells.hasDigit(first)
                && sample.data().stream()
                        .anyMatch(row -> !row.cell(column.index()).equals(first))
                && (column.index() == 0
                        || column.content() == Content.TIMES
                        || DATE_LIKE.matcher(first).matches());
    }

    /** Whether the first column reads as 240323 or 032423 does. */
    private static boolean hasDayAndMonth(FirstRows sample) {
        return sample.data().size() >= ColumnTrend.CONVINCING_ROWS
                && sample.data().stream()
                        .allMatch(row ->
                                row.cell(0).matches("([0-3]?\\d(0[1-9]|1[0-2])|(0?[1-9]|1[0-2])[0-3]\\d)\\d\\d"));
    }

    /** Dates such as Dec-24 or 12/31 run one way under one of the two orders of their parts. */
    private static ColumnTrend textTrend(Column column, FirstRows sample) {
        ColumnTrend trend = ColumnTrend.of(keys(column, sample));
        for (int major = 0; major < 2 && !trend.runsOneWay(); major++) {
            int first = major;
            ColumnTrend ofParts = ColumnTrend.of(sample.data().stream()
                    .mapToDouble(row -> twoParts(row.cell(column.index()), first))
                    .toArray());
            trend = ofParts.runsOneWay() ? ofParts : trend;
        }
        return trend;
    }

    private static double twoParts(String cell, int major) {
        double[] parts = PART.matcher(cell.toLowerCase(Locale.ROOT))
                .results()
                .mapToDouble(part -> Cells.hasDigit(part.group())
                        ? Integer.parseInt(part.group())
                        : MONTHS.indexOf(part.group()) / 4.0)
                .toArray();
        return parts.length == 2 ? 10_000 * parts[major] + parts[1 - major] : Double.NaN;
    }

    /** What can be put in order: a time of day, or a year and, if it comes first, the number after it. */
    private static double[] keys(Column column, FirstRows sample) {
        StampCell stamp = new StampCell();
        return sample.data().stream()
                .map(row -> row.cell(column.index()))
                .mapToDouble(cell -> {
                    if (column.content() == Content.TIMES) {
                        return stamp.parse("2000-01-01 " + cell) ? (double) stamp.nanoOfDay() : Double.NaN;
                    }
                    Matcher year = YEAR.matcher(cell);
                    if (!year.find()) {
                        return Double.NaN;
                    }
                    String rest = year.start() == 0 ? cell.substring(4).replaceFirst("(?s)\\D*(\\d{0,3}).*", "$1") : "";
                    return Double.parseDouble(year.group()) * 1000 + Double.parseDouble("0" + rest);
                })
                .toArray();
    }

    /** Whether reading the rows from the top would most likely be wrong. */
    public boolean runBackwards() {
        return convincing && direction < 0;
    }

    public String message() {
        String name = Cells.quote(column.name());
        if (runBackwards()) {
            return name + " runs backwards, as dates do in a file that is newest first, but holds no dates that can be"
                    + " read; settle it with " + advice("");
        }
        return name + " holds no dates that can be read, so the first row is taken as the oldest; settle it with "
                + advice("");
    }

    /** Both flags, the likelier first. */
    String advice(String prefix) {
        String oldest = prefix + "--row-order oldest-first";
        String newest = prefix + "--row-order newest-first";
        return direction < 0 ? newest + " or " + oldest : oldest + " or " + newest;
    }
}
