package io.regimevol.cli.input.table;

import io.regimevol.BadInputException;
import io.regimevol.cli.input.cell.Cells;
import io.regimevol.cli.input.cell.DateOrder;
import io.regimevol.cli.input.cell.NumberCell;
import io.regimevol.cli.input.cell.StampCell;
import io.regimevol.cli.input.table.Column.Content;
import io.regimevol.cli.input.text.Row;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which columns hold a row's time stamp, and in what form. */
public final class StampFormat {
    private static final double SERIAL_OF_1970 = 25_569;
    private static final double LAST_SERIAL = 110_000;
    private static final long LAST_EPOCH_SECOND = 8_800_000_000L;

    private enum Form {
        TEXT,
        /** 20210930, perhaps followed by the digits of a time. */
        YEAR_FIRST_DIGITS,
        /** 30092021 or 210930, whose order is open. */
        OPEN_DIGITS,
        /** 202109 or 2021. */
        MONTH_OR_YEAR,
        YEAR_MONTH_DAY_COLUMNS,
        EPOCH,
        SERIAL
    }

    private final Form form;
    private final List<Column> parts;
    private final @Nullable Column time;
    private final int timeDigits;
    private final double largest;

    private StampFormat(Form form, List<Column> parts, List<Column> columns, Sample sample) {
        this.form = form;
        this.parts = parts;
        largest = form == Form.TEXT
                ? 0
                : Arrays.stream(finite(sample, parts.getFirst()))
                        .map(Math::abs)
                        .max()
                        .orElse(0);
        boolean timed = form == Form.EPOCH
                || sample.data().stream()
                        .anyMatch(row -> row.cell(parts.getFirst().index()).contains(":"));
        Column found = timed ? null : first(columns, column -> !parts.contains(column) && isTime(column));
        time = found;
        timeDigits = found == null
                ? 0
                : sample.data().stream()
                        .mapToInt(row -> row.cell(found.index()).length())
                        .max()
                        .orElse(0);
    }

    /** Finds the stamps, in the {@code given} column if there is one; null if the table has none. */
    static @Nullable StampFormat find(List<Column> columns, @Nullable Column given, Sample sample) {
        List<Column> candidates = new ArrayList<>();
        if (given != null) {
            candidates.add(given);
        } else {
            List<Column> split = new ArrayList<>();
            for (String part : List.of("year", "month", "day")) {
                columns.stream()
                        .filter(c -> Role.key(c.name()).equals(part) && c.content() == Content.NUMBERS)
                        .limit(1)
                        .forEach(split::add);
            }
            columns.stream()
                    .filter(c -> c.content() == Content.DATES && c.role() == Role.DATE)
                    .forEach(candidates::add);
            columns.stream().filter(c -> c.content() == Content.DATES).forEach(candidates::add);
            if (candidates.isEmpty()
                    && split.size() >= 2
                    && Role.key(split.get(1).name()).equals("month")) {
                return new StampFormat(Form.YEAR_MONTH_DAY_COLUMNS, split, columns, sample);
            }
            columns.stream().filter(c -> c.role() == Role.DATE && !isTime(c)).forEach(candidates::add);
            columns.stream().filter(c -> c.role() == Role.DATE).forEach(candidates::add);
            columns.stream()
                    .filter(c -> c.content() == Content.NUMBERS && columns.size() > 1)
                    .limit(2)
                    .filter(c -> c.role() == Role.UNKNOWN || c.role() == Role.INDEX)
                    .forEach(candidates::add);
        }
        for (Column column : candidates) {
            Form form = form(column, given != null || column.role() == Role.DATE, sample, columns);
            if (form != null) {
                return new StampFormat(form, List.of(column), columns, sample);
            }
        }
        // Passing over dates that cannot be read would read a newest-first file backwards.
        for (Column column : given == null ? columns : candidates) {
            String cell =
                    sample.data().isEmpty() ? "" : sample.data().getFirst().cell(column.index());
            boolean looksDated =
                    column.role() == Role.DATE ? Cells.hasDigit(cell) : cell.matches("\\d+[-/.]\\w+[-/.]\\d.*");
            if (given != null || (column.content() == Content.TEXT && looksDated)) {
                throw new BadInputException(
                        column.place(sample.body().getFirst().line()) + ": " + Cells.quote(cell)
                                + " is not a date in a known form; --date-column none takes the rows as they stand, oldest first");
            }
        }
        return null;
    }

    private static @Nullable Form form(Column column, boolean titled, Sample sample, List<Column> columns) {
        if (column.content() != Content.NUMBERS) {
            return column.content() == Content.DATES ? Form.TEXT : null;
        }
        double[] values = finite(sample, column);
        double least = Arrays.stream(values).min().orElse(0);
        double most = Arrays.stream(values).max().orElse(0);
        boolean whole = Arrays.stream(values).allMatch(v -> v == Math.rint(v));
        boolean hasOtherValues =
                columns.stream().anyMatch(c -> c.index() > column.index() && c.content() != Content.TEXT);
        if (values.length == 0 || (!titled && !(hasOtherValues && isMonotonic(values)))) {
            return null;
        }
        if (mostly(
                sample,
                column,
                "(1[89]|2[01])\\d\\d(0[1-9]|1[0-2])[0-3]\\d([0-2]\\d[0-5]\\d([0-5]\\d(\\d{3})?)?)?(\\.0)?")) {
            return Form.YEAR_FIRST_DIGITS;
        }
        if (titled && mostly(sample, column, "(1[89]|20)\\d\\d(0[1-9]|1[0-2])") && isMonthly(values)) {
            return Form.MONTH_OR_YEAR;
        }
        if (titled
                && least >= 1800
                && most <= 2200
                && whole
                && Role.key(column.name()).equals("year")) {
            return Form.MONTH_OR_YEAR;
        }
        if (titled && mostly(sample, column, "[0-3]?\\d[0-3]\\d(19|20)\\d\\d|\\d\\d[0-3]\\d\\d\\d")) {
            return Form.OPEN_DIGITS;
        }
        if (titled ? Math.max(most, -least) >= 1e8 : least >= 1e8) {
            return Form.EPOCH;
        }
        boolean serial = titled
                ? least >= 3_000 && most < LAST_SERIAL
                : column.index() == 0 && least >= 20_000 && most < 60_000 && values.length >= (whole ? 5 : 20);
        return serial ? Form.SERIAL : null;
    }

    /** 200101 is January 2001 or 1 January 2020; only months go from 12 to the next hundred. */
    private static boolean isMonthly(double[] values) {
        return values.length > 12 || Arrays.stream(values).anyMatch(v -> v / 100 % 100 >= 13);
    }

    static boolean isMonotonic(double[] values) {
        int rises = 0;
        int falls = 0;
        for (int i = 1; i < values.length; i++) {
            rises += values[i] > values[i - 1] ? 1 : 0;
            falls += values[i] < values[i - 1] ? 1 : 0;
        }
        return 50 * Math.min(rises, falls) <= Math.max(rises, falls);
    }

    private static boolean mostly(Sample sample, Column column, String regex) {
        Predicate<String> matches = Pattern.compile(regex).asMatchPredicate();
        List<Row> data = sample.data();
        long misses = data.stream()
                .map(row -> row.cell(column.index()))
                .filter(Cells::hasDigit)
                .filter(matches.negate())
                .count();
        return 10 * misses <= data.size();
    }

    private static double[] finite(Sample sample, Column column) {
        return Arrays.stream(sample.numbers(column.index()))
                .filter(Double::isFinite)
                .toArray();
    }

    private static boolean isTime(Column column) {
        return column.content() == Content.TIMES
                || (column.content() != Content.DATES
                        && column.content() != Content.EMPTY
                        && Role.key(column.name()).matches("time|zeit|uhrzeit|heure|hora"));
    }

    private static @Nullable Column first(List<Column> columns, Predicate<Column> test) {
        return columns.stream().filter(test).findFirst().orElse(null);
    }

    /** The column of the date. */
    public Column column() {
        return parts.getFirst();
    }

    boolean uses(Column column) {
        return parts.contains(column) || column.equals(time);
    }

    /** A row's stamp as it is written. */
    public String text(Row row) {
        String date = row.cell(column().index());
        for (int i = 1; i < parts.size(); i++) {
            date = date.concat("-").concat(row.cell(parts.get(i).index()));
        }
        return time == null ? date : (date + " " + row.cell(time.index())).strip();
    }

    /** Reads a row's stamp; false if it has not the form of one. */
    public boolean read(Row row, StampCell stamp) {
        String cell = row.cell(column().index());
        return switch (form) {
            case TEXT -> stamp.parse(withTime(cell, row));
            case YEAR_MONTH_DAY_COLUMNS ->
                stamp.parse(withTime(
                        cell + "-" + row.cell(parts.get(1).index()) + "-"
                                + (parts.size() > 2 ? row.cell(parts.get(2).index()) : "1"),
                        row));
            case YEAR_FIRST_DIGITS, OPEN_DIGITS, MONTH_OR_YEAR -> stamp.parse(withTime(punctuated(cell), row));
            case EPOCH -> readEpoch(cell, stamp);
            case SERIAL -> readSerial(cell, row, stamp);
        };
    }

    private String punctuated(String cell) {
        String digits = cell.endsWith(".0") ? cell.substring(0, cell.length() - 2) : cell;
        int length = digits.length();
        if (form == Form.MONTH_OR_YEAR) {
            return length == 4 ? digits + "-01" : length == 6 ? digits.substring(0, 4) + "-" + digits.substring(4) : "";
        }
        if (form == Form.OPEN_DIGITS) {
            int year = length - (length <= 6 ? 2 : 4);
            return length < 6
                    ? ""
                    : digits.substring(0, year - 2) + "/" + digits.substring(year - 2, year) + "/"
                            + digits.substring(year);
        }
        if (length != 8) {
            return length < 8 ? "" : digits.substring(0, 8) + " " + digits.substring(8);
        }
        return digits.substring(0, 4) + "-" + digits.substring(4, 6) + "-" + digits.substring(6);
    }

    private String withTime(String date, Row row) {
        String clock = time == null ? "" : row.cell(time.index());
        if (clock.isEmpty()) {
            return date;
        }
        if (clock.indexOf(':') >= 0) {
            return date + " " + clock;
        }
        // Leading zeros are lost when 093000 is stored as a number.
        int width = timeDigits <= 2 ? 2 : timeDigits <= 4 ? 4 : timeDigits <= 6 ? 6 : 9;
        if (clock.length() > width) {
            return "";
        }
        String digits = "0".repeat(width - clock.length()) + clock + "0".repeat(9 - width);
        return date + " " + digits.substring(0, 2) + ":" + digits.substring(2, 4) + ":" + digits.substring(4, 6) + "."
                + digits.substring(6);
    }

    /** Seconds, or thousandths of them down to nanoseconds, told apart by size. */
    private boolean readEpoch(String cell, StampCell stamp) {
        try {
            BigDecimal count = new BigDecimal(cell.length() > 40 ? "" : cell.replace(',', '.'));
            double size = Math.abs(count.doubleValue());
            double scale = size < 1e11 ? largest : size; // A small count is near 1970 in the column's unit.
            int shift = scale < 1e11 ? 9 : scale < 1e14 ? 6 : scale < 1e17 ? 3 : 0;
            if (!(size * Math.pow(10, shift - 9) < LAST_EPOCH_SECOND) || Math.abs(count.scale()) > 40) {
                return false;
            }
            stamp.set(count.scaleByPowerOfTen(shift).longValue(), true);
            return true;
        } catch (NumberFormatException e) {
            return false;
        }
    }

    private boolean readSerial(String cell, Row row, StampCell stamp) {
        NumberCell number = new NumberCell();
        if (!number.parse(cell) || !(number.value() > 60 && number.value() < LAST_SERIAL)) {
            return false;
        }
        double seconds = (number.value() - SERIAL_OF_1970) * 86_400;
        stamp.set(Math.round(seconds * 1e3) * 1_000_000, false);
        return time == null
                || stamp.parse(withTime(
                        LocalDate.ofEpochDay(stamp.epochDay(DateOrder.YMD)).toString(), row));
    }
}
