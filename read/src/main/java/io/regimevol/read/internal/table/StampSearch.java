package io.regimevol.read.internal.table;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.table.Column.Content;
import io.regimevol.read.internal.table.StampFormat.Form;
import io.regimevol.read.internal.text.Row;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the column that says when each row was, by its title and its values. */
final class StampSearch {
    private static final int ENOUGH_ROWS = 5;
    /** A bar's opening and closing times lie closer than this. */
    private static final double SAME_CLOCK_SECONDS = 40 * 86_400;
    /** Words for a date that is not the row's own. */
    private static final Set<String> OTHER_DATES = Set.of(
            "high",
            "low",
            "expiry",
            "expiration",
            "maturity",
            "delivery",
            "settlement",
            "settle",
            "updated",
            "created",
            "download",
            "downloaded",
            "ex",
            "pay",
            "issue");

    private final List<Column> columns;
    private final FirstRows sample;

    StampSearch(List<Column> columns, FirstRows sample) {
        this.columns = columns;
        this.sample = sample;
    }

    /** The stamps in the column that a user named. */
    StampFormat in(Column column) {
        Form form = form(column, true);
        if (form == null) {
            throw unknownForm(column);
        }
        return format(form, column);
    }

    /** Null if the table has no stamps. */
    @Nullable
    StampFormat find() {
        Column best = null;
        for (Column column : columns) {
            if (column.content() == Content.DATES && (best == null || rank(column) > rank(best))) {
                best = column;
            }
        }
        if (best != null && (rank(best) >= 0 || amongNumbers(false) == null)) {
            return format(Form.TEXT, best);
        }
        StampFormat found = amongNumbers(best == null);
        // Passing over dates that cannot be read would read a newest-first file backwards.
        for (int c = 0; found == null && c < columns.size(); c++) {
            Column column = columns.get(c);
            String cell = firstCell(column);
            if (column.content() == Content.TEXT
                    && (column.role() == ColumnRole.DATE
                            ? Cells.hasDigit(cell)
                            : cell.matches("\\d+[-/.]\\w+[-/.]\\d.*"))) {
                throw unknownForm(column);
            }
        }
        return found;
    }

    /** Negative for a date that seems to be something else than the row's own. */
    private int rank(Column column) {
        boolean other = !Collections.disjoint(ColumnRole.words(column.name()), OTHER_DATES);
        return (column.role() == ColumnRole.DATE ? 1 : 0) - (other ? 2 : 0) - (neverChanges(column) ? 4 : 0);
    }

    /** A constant date is still the rows' own if a column of times is beside it, as in one day's ticks. */
    private boolean neverChanges(Column column) {
        List<Row> data = sample.data();
        for (Row row : data) {
            if (!row.cell(column.index()).equals(firstCell(column))) {
                return false;
            }
        }
        return data.size() >= ENOUGH_ROWS && columns.stream().noneMatch(StampFormat::isTime);
    }

    private @Nullable StampFormat amongNumbers(boolean untitledToo) {
        List<Column> split = new ArrayList<>();
        for (String part : List.of("year", "month", "day")) {
            columns.stream()
                    .filter(c -> c.role() == ColumnRole.DATE
                            && c.content() == Content.NUMBERS
                            && ColumnRole.key(c.name()).equals(part))
                    .limit(1)
                    .forEach(split::add);
        }
        if (split.size() >= 2 && ColumnRole.key(split.get(1).name()).equals("month")) {
            return new StampFormat(Form.YEAR_MONTH_DAY_COLUMNS, split, columns, sample);
        }
        List<Column> numeric =
                columns.stream().filter(c -> c.content() == Content.NUMBERS).toList();
        List<Column> titled = numeric.stream()
                .filter(c -> c.role() == ColumnRole.DATE && !isSerialNumber(c))
                .sorted(Comparator.comparing(StampFormat::isTime).thenComparingInt(c -> -rank(c)))
                .toList();
        for (Column column : titled) {
            Form form = form(column, true);
            if (form != null) {
                return format(form, column);
            }
        }
        return untitledToo && columns.size() > 1 ? untitled(numeric) : null;
    }

    /** Without a title, a date stands before the values; a count since 1970 may stand anywhere. */
    private @Nullable StampFormat untitled(List<Column> numeric) {
        List<Column> clocks = new ArrayList<>();
        for (int i = 0; i < numeric.size(); i++) {
            Column column = numeric.get(i);
            if ((column.role() != ColumnRole.UNKNOWN && column.role() != ColumnRole.INDEX) || isSerialNumber(column)) {
                continue;
            }
            boolean leads =
                    i < 2 && columns.stream().anyMatch(c -> c.index() > column.index() && c.content() != Content.TEXT);
            Form form = leads || trend(column).least() >= 180_000 ? form(column, false) : null;
            boolean convincing = leads || trend(column).runsOneWay();
            if (form == Form.EPOCH) {
                if (leads || (isRecent(column) && (convincing || isFineAndMoving(column)))) {
                    clocks.add(column);
                }
            } else if (form != null && convincing && clocks.isEmpty()) {
                return format(form, column);
            }
        }
        return clocks.isEmpty() ? null : format(Form.EPOCH, onlyClock(clocks));
    }

    /** A count of milliseconds or less is seldom anything but a clock, so even a stream's first row will do. */
    private boolean isFineAndMoving(Column column) {
        ColumnTrend trend = trend(column);
        return trend.first() >= 1e11 && trend.whole() && (trend.count() == 1 || trend.least() < trend.most());
    }

    /** Under a title such as "id", only digits that spell out a date are one. */
    private boolean isSerialNumber(Column column) {
        return ColumnRole.isIdentifier(column.name())
                && trend(column).whole()
                && calendarForm(column, column.role() == ColumnRole.DATE) == null;
    }

    /** Trade numbers rise as a clock does, and ten digits make a plausible date. */
    private Column onlyClock(List<Column> clocks) {
        List<Column> left =
                clocks.stream().filter(c -> !trend(c).countsInOnes()).toList();
        if (left.isEmpty()) {
            left = clocks;
        }
        Column first = left.getFirst();
        boolean fine = trend(first).first() >= 1e11;
        List<Column> rivals = left.stream()
                .filter(c -> c.equals(first) || !fine || trend(c).first() >= 1e11)
                .sorted(Comparator.comparingInt(c -> !isRecent(c) ? 2 : trend(c).first() >= 1e11 ? 0 : 1))
                .toList();
        if (rivals.stream().allMatch(c -> Math.abs(seconds(c) - seconds(first)) < SAME_CLOCK_SECONDS)) {
            return first;
        }
        throw new BadInputException("several columns could be the time, and some may be serial numbers; choose with "
                + rivals.stream()
                        .limit(ENOUGH_ROWS)
                        .map(c -> "--date-column " + (c.index() + 1) + " (from "
                                + Instant.ofEpochSecond((long) seconds(c)) + ")")
                        .collect(Collectors.joining(" or ")));
    }

    /** From 1990 to 2050. */
    private boolean isRecent(Column column) {
        return seconds(column) > 6.3e8 && seconds(column) < 2.5e9;
    }

    private double seconds(Column column) {
        double count = trend(column).first();
        return count / (count < 1e11 ? 1 : count < 1e14 ? 1e3 : count < 1e17 ? 1e6 : Math.max(1e9, count / 1e11));
    }

    private @Nullable Form form(Column column, boolean titled) {
        if (column.content() != Content.NUMBERS) {
            return column.content() == Content.DATES ? Form.TEXT : null;
        }
        ColumnTrend trend = trend(column);
        if (trend.count() == 0) {
            return null;
        }
        Form calendar = calendarForm(column, titled);
        if (calendar != null || (!titled && !trend.isMonotonic())) {
            return calendar;
        }
        if (titled ? Math.max(trend.most(), -trend.least()) >= 1e8 : trend.least() >= 1e8) {
            return Form.EPOCH;
        }
        boolean serial = titled
                ? trend.least() >= 3_000 && trend.most() < StampFormat.LAST_SERIAL
                : column.index() == 0
                        && trend.least() >= 20_000
                        && trend.most() < 60_000
                        && trend.count() >= (trend.whole() ? ENOUGH_ROWS : 20);
        return serial ? Form.SERIAL : null;
    }

    /** The forms that spell out a year. Without a title, the values must also move as dates do. */
    private @Nullable Form calendarForm(Column column, boolean titled) {
        ColumnTrend trend = trend(column);
        // The rows of several instruments start again from the first date.
        boolean ordered = titled || trend.isMonotonic() || (trend.count() >= 20 && trend.whole());
        boolean enough = titled || trend.count() >= ENOUGH_ROWS;
        if (ordered
                && mostly(
                        column,
                        "(1[89]|2[01])\\d\\d(0[1-9]|1[0-2])[0-3]\\d([0-2]\\d[0-5]\\d([0-5]\\d(\\d{3})?)?)?(\\.0)?")) {
            return Form.YEAR_FIRST_DIGITS;
        }
        if (ordered && enough && mostly(column, "(1[89]|20)\\d\\d(0[1-9]|1[0-2])(\\.0)?") && isMonthly(column)) {
            return Form.MONTH;
        }
        boolean years = titled
                ? Set.of("year", "jahr").contains(ColumnRole.key(column.name())) || trend.countsInOnes()
                : column.index() == 0 && enough && trend.countsInOnes() && trend.most() <= 2050;
        if (years && trend.whole() && trend.least() >= 1800 && trend.most() <= 2200) {
            return Form.YEAR;
        }
        if (titled && mostly(column, "[0-3]?\\d[0-3]\\d(19|20)\\d\\d|\\d\\d[0-3]\\d\\d\\d")) {
            return Form.OPEN_DIGITS;
        }
        // A price near 1.2020 or 2019.10 has these shapes too, but does not keep them while it moves by whole units.
        if (!enough || (!titled && trend.most() - trend.least() < 0.5)) {
            return null;
        }
        if (mostly(column, "[0-3]?\\d[0-3]\\d(19|20)\\d\\d")) {
            return Form.OPEN_DIGITS;
        }
        if (mostly(column, "[0-3]?\\d[.,][01]\\d(19\\d\\d?|20\\d\\d?|2)")) {
            return Form.ONE_DOT_LOST;
        }
        boolean months = mostly(column, "(0?[1-9]|1[0-2])[.,](19\\d\\d?|20\\d\\d?|2)")
                || (ordered && mostly(column, "(1[89]|20)\\d\\d[.,](0[1-9]|1[0-2]?)"));
        return months ? Form.DECIMAL_MONTH : null;
    }

    /** 200101 is January 2001 or 1 January 2020; only months go from 12 to the next hundred. */
    private boolean isMonthly(Column column) {
        return trend(column).count() > 12
                || Arrays.stream(sample.numbers(column.index())).anyMatch(v -> v / 100 % 100 >= 13);
    }

    private boolean mostly(Column column, String regex) {
        Matcher matcher = Pattern.compile(regex).matcher("");
        int allowed = sample.data().size() / 10;
        for (Row row : sample.data()) {
            String cell = row.cell(column.index());
            if (Cells.hasDigit(cell) && !matcher.reset(cell).matches() && --allowed < 0) {
                return false;
            }
        }
        return true;
    }

    private ColumnTrend trend(Column column) {
        return sample.trend(column.index());
    }

    private StampFormat format(Form form, Column column) {
        return new StampFormat(form, List.of(column), columns, sample);
    }

    private String firstCell(Column column) {
        return sample.data().isEmpty() ? "" : sample.data().getFirst().cell(column.index());
    }

    private BadInputException unknownForm(Column column) {
        return new BadInputException(
                column.place(sample.body().getFirst().line()) + ": " + Cells.quote(firstCell(column))
                        + " is not a date in a known form; to do without dates, give "
                        + new UnreadDates(column, sample).advice("--date-column none "));
    }
}
