package io.regimevol.read.internal.table;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.cell.DateOrder;
import io.regimevol.read.internal.cell.NumberCell;
import io.regimevol.read.internal.cell.StampCell;
import io.regimevol.read.internal.table.Column.Content;
import io.regimevol.read.internal.text.Row;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which columns hold a row's time stamp, and in what form. */
public final class StampFormat {
    private static final double SERIAL_OF_1970 = 25_569;
    static final double LAST_SERIAL = 110_000;
    private static final long LAST_EPOCH_SECOND = 8_800_000_000L;

    enum Form {
        TEXT,
        /** 20210930, perhaps followed by the digits of a time. */
        YEAR_FIRST_DIGITS,
        /** 30092021 or 210930, whose order is open. */
        OPEN_DIGITS,
        /** 30.092021, which a spreadsheet made of 30.09.2021. */
        ONE_DOT_LOST,
        /** 202109. */
        MONTH,
        /** 2021.09 or 9.2021, less any zero at the end. */
        DECIMAL_MONTH,
        YEAR,
        YEAR_MONTH_DAY_COLUMNS,
        EPOCH,
        SERIAL
    }

    private final Form form;
    private final List<Column> parts;
    private final int dateIndex;
    private final @Nullable Column time;
    private final int timeDigits;
    private final double largest;

    StampFormat(Form form, List<Column> parts, List<Column> columns, FirstRows sample) {
        this.form = form;
        this.parts = parts;
        dateIndex = parts.getFirst().index();
        ColumnTrend trend = form == Form.EPOCH ? sample.trend(dateIndex) : null;
        largest = trend == null ? 0 : Math.max(trend.most(), -trend.least());
        Column found = null;
        for (Column column : columns.reversed()) {
            found = isTime(column) && !parts.contains(column) ? column : found;
        }
        boolean timed = form == Form.EPOCH;
        int digits = 0;
        if (found != null) {
            for (Row row : sample.data()) {
                timed |= row.cell(dateIndex).contains(":");
                digits = Math.max(digits, row.cell(found.index()).length());
            }
        }
        time = timed ? null : found;
        timeDigits = digits;
    }

    static boolean isTime(Column column) {
        return column.content() == Content.TIMES
                || (column.content() != Content.DATES
                        && column.content() != Content.EMPTY
                        && column.role() == ColumnRole.DATE
                        && Set.of("time", "zeit", "uhrzeit", "heure", "hora").contains(ColumnRole.key(column.name())));
    }

    /** The column of the date. */
    public Column column() {
        return parts.getFirst();
    }

    public boolean uses(Column column) {
        return parts.contains(column) || column.equals(time);
    }

    /** A row's stamp as it is written. */
    public String text(Row row) {
        String date = row.cell(dateIndex);
        for (int i = 1; i < parts.size(); i++) {
            date = date.concat("-").concat(row.cell(parts.get(i).index()));
        }
        return time == null ? date : (date + " " + row.cell(time.index())).strip();
    }

    /** Reads a row's stamp; false if it has not the form of one. */
    public boolean read(Row row, StampCell stamp) {
        String cell = row.cell(dateIndex);
        return switch (form) {
            case TEXT -> stamp.parse(withTime(cell, row));
            case YEAR_MONTH_DAY_COLUMNS ->
                stamp.parse(withTime(
                        cell + "-" + row.cell(parts.get(1).index()) + "-"
                                + (parts.size() > 2 ? row.cell(parts.get(2).index()) : "1"),
                        row));
            case YEAR_FIRST_DIGITS, OPEN_DIGITS, MONTH, YEAR -> stamp.parse(withTime(punctuated(cell), row));
            case ONE_DOT_LOST, DECIMAL_MONTH -> stamp.parse(withTime(restored(cell), row));
            case EPOCH -> readEpoch(cell, stamp);
            case SERIAL -> readSerial(cell, row, stamp);
        };
    }

    private String punctuated(String cell) {
        String digits = cell.endsWith(".0") ? cell.substring(0, cell.length() - 2) : cell;
        int length = digits.length();
        if (form == Form.YEAR) {
            return length == 4 ? digits + "-01" : "";
        }
        if (form == Form.MONTH) {
            return length == 6 ? digits.substring(0, 4) + "-" + digits.substring(4) : "";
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

    /** Undoes what reading a dotted date as a number did to it. */
    private String restored(String cell) {
        int dot = cell.replace(',', '.').indexOf('.');
        int wanted = form == Form.ONE_DOT_LOST ? 6 : dot == 4 ? 2 : 4;
        int given = cell.length() - dot - 1;
        if (dot < 1 || given < 1 || given > wanted) {
            return "";
        }
        String head = cell.substring(0, dot);
        String tail = cell.substring(dot + 1) + "0".repeat(wanted - given);
        return form == Form.ONE_DOT_LOST
                ? head + "." + tail.substring(0, 2) + "." + tail.substring(2)
                : head + "/" + tail;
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

    /** A refusal that names a row's stamp and its place. */
    public BadInputException refusal(Row row, String cause) {
        return new BadInputException(column().place(row.line()) + ": " + Cells.quote(text(row)) + " " + cause);
    }
}
