package io.regimevol.read.internal.table;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.CellKind;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.cell.NumberCell;
import io.regimevol.read.internal.table.Column.Content;
import io.regimevol.read.internal.text.ReadLimits;
import io.regimevol.read.internal.text.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The first rows of a file, and where among them the data start. */
final class FirstRows {
    private static final String DAMAGED_NUMBER = "(\\S+ )?\\S{0,3}\\d[.,]\\d\\S*( \\S+)?|##+|-?\\d+\\p{Alpha}\\d+";

    private final List<Row> rows;
    private final CellKind[][] kinds;
    private final int start;
    private final int[] data;
    private final List<Row> dataRows = new ArrayList<>();
    private final Map<Integer, ColumnTrend> trends = new HashMap<>();

    /** With {@code titled}, the first row is known to be the header and the second to be data. */
    FirstRows(List<Row> rows, boolean titled) {
        this.rows = rows;
        if (rows.isEmpty()) {
            throw new BadInputException("the file is empty");
        }
        kinds = new CellKind[rows.size()][];
        int width = 0;
        int[] found = new int[kinds.length];
        int count = 0;
        for (int r = 0; r < kinds.length; r++) {
            kinds[r] = titled && r == 0 ? new CellKind[0] : kinds(rows.get(r));
            width = Math.max(width, kinds[r].length);
            if (has(r, CellKind.NUMBER)) {
                found[count++] = r;
            }
        }
        int[] numeric = Arrays.copyOf(found, count);
        int dateColumn = dateColumn(width, numeric.length);
        if (dateColumn < 0 && numeric.length == 0) {
            String where =
                    rows.size() < ReadLimits.SAMPLE_ROWS ? "" : " in the first " + ReadLimits.SAMPLE_ROWS + " lines";
            Row last = rows.getLast();
            throw new BadInputException(
                    "found no rows of numbers" + where + "; line " + last.line() + " is " + last.quoted());
        }
        start = titled ? 1 : dateColumn >= 0 ? datedStart(dateColumn) : undatedStart(numeric, width);
        for (int r = start; r < kinds.length; r++) {
            if (dateColumn >= 0 ? kind(r, dateColumn) == CellKind.DATE : has(r, CellKind.NUMBER)) {
                found[dataRows.size()] = r;
                dataRows.add(rows.get(r));
            }
        }
        data = Arrays.copyOf(found, dataRows.size());
    }

    private static CellKind[] kinds(Row row) {
        CellKind[] kinds = new CellKind[row.isComment() ? 0 : row.width()];
        for (int column = 0; column < kinds.length; column++) {
            kinds[column] = CellKind.of(row.cell(column));
        }
        return kinds;
    }

    /** The rows before the data. */
    List<Row> above() {
        return rows.subList(0, start);
    }

    /** Every row from the first of the data on. */
    List<Row> body() {
        return rows.subList(start, rows.size());
    }

    /** The rows that are certainly data. */
    List<Row> data() {
        return dataRows;
    }

    /** The most common number of cells in a row of data; the larger where two tie. */
    int usualWidth() {
        return usualWidth(data);
    }

    Content content(int column) {
        return content(column, data);
    }

    /** A column's numbers, with NaN for its other cells. */
    double[] numbers(int column) {
        NumberCell number = new NumberCell();
        double[] numbers = new double[data.length];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = number.parse(dataRows.get(i).cell(column)) ? number.value() : Double.NaN;
        }
        return numbers;
    }

    ColumnTrend trend(int column) {
        ColumnTrend trend = trends.get(column);
        if (trend == null) {
            trend = ColumnTrend.of(numbers(column));
            trends.put(column, trend);
        }
        return trend;
    }

    /** Whether a column has no fractions. It stops at the first, so a column of prices costs nothing. */
    boolean isWhole(int column) {
        NumberCell number = new NumberCell();
        for (Row row : dataRows) {
            if (number.parse(row.cell(column)) && Math.abs(number.value() - Math.rint(number.value())) > 0) {
                return false;
            }
        }
        return true;
    }

    private int usualWidth(int[] among) {
        int[] counts = new int[ReadLimits.COLUMNS + 1];
        int usual = 0;
        for (int r : among) {
            int width = kinds[r].length;
            if (++counts[width] > counts[usual] || (counts[width] == counts[usual] && width > usual)) {
                usual = width;
            }
        }
        return usual;
    }

    private Content content(int column, int[] among) {
        int numbers = 0;
        int dates = 0;
        int times = 0;
        int texts = 0;
        for (int r : among) {
            CellKind kind = kind(r, column);
            numbers += kind == CellKind.NUMBER ? 1 : 0;
            dates += kind == CellKind.DATE ? 1 : 0;
            times += kind == CellKind.TIME ? 1 : 0;
            texts += kind == CellKind.TEXT ? 1 : 0;
        }
        int most = Math.max(Math.max(numbers, dates), Math.max(times, texts));
        if (most == numbers) {
            return most == 0 ? Content.EMPTY : Content.NUMBERS;
        }
        return most == dates ? Content.DATES : most == times ? Content.TIMES : Content.TEXT;
    }

    private int dateColumn(int width, int numericRows) {
        int[] dates = new int[width];
        for (CellKind[] row : kinds) {
            for (int column = 0; column < row.length; column++) {
                dates[column] += row[column] == CellKind.DATE && row.length > 1 ? 1 : 0;
            }
        }
        int best = -1;
        for (int column = 0; column < width; column++) {
            if (2 * dates[column] > numericRows - 1 && dates[column] > (best < 0 ? 0 : dates[best])) {
                best = column;
            }
        }
        return best;
    }

    private int datedStart(int dateColumn) {
        int first = -1;
        for (int r = 0; r < kinds.length; r++) {
            if (kind(r, dateColumn) == CellKind.DATE) {
                if (has(r, CellKind.NUMBER)) {
                    first = r;
                    break;
                }
                first = first < 0 ? r : first;
            }
        }
        // A row whose date is damaged belongs to the data, where it will be named, and not to the title.
        while (first > 0
                && ((kind(first - 1, dateColumn) == CellKind.DATE && kinds[first - 1].length > 1)
                        || (has(first - 1, CellKind.NUMBER) && isDamagedRow(first - 1, dateColumn)))) {
            first--;
        }
        return first;
    }

    private boolean isDamagedRow(int row, int dateColumn) {
        Row candidate = rows.get(row);
        return Cells.hasDigit(candidate.cell(dateColumn))
                || (kinds[row].length == kinds[row + 1].length
                        && Arrays.stream(candidate.cells()).anyMatch(cell -> cell.matches("-?\\d+[.,]\\d+")));
    }

    private int undatedStart(int[] numeric, int width) {
        int[] columns = IntStream.range(0, Math.min(width, usualWidth(numeric)))
                .filter(column -> content(column, numeric) == Content.NUMBERS)
                .toArray();
        int usual = usualWidth(numeric);
        int first = Arrays.stream(numeric)
                .filter(r -> Arrays.stream(columns).allMatch(c -> kind(r, c) != CellKind.TEXT) && !isNumberedHeader(r))
                .filter(r -> kinds[r].length >= usual || !isHeader(r + 1))
                .findFirst()
                .orElse(numeric[0]);
        while (first > 0 && isDamagedRow(first - 1, columns)) {
            first--;
        }
        return first;
    }

    private boolean isHeader(int row) {
        return row < kinds.length && has(row, CellKind.TEXT) && !has(row, CellKind.NUMBER);
    }

    /** A data frame with unnamed columns is headed ",0,1". */
    private boolean isNumberedHeader(int row) {
        String[] cells = rows.get(row).cells();
        return row == 0
                && cells[0].isEmpty()
                && IntStream.range(1, cells.length).allMatch(c -> cells[c].equals(Integer.toString(c - 1)));
    }

    private boolean isDamagedRow(int row, int[] columns) {
        if (kinds[row].length == 0 || isNumberedHeader(row)) {
            return false;
        }
        Row candidate = rows.get(row);
        boolean allMissing = Arrays.stream(columns).allMatch(c -> kind(row, c) == CellKind.MISSING);
        return (allMissing && !has(row, CellKind.TEXT))
                || (columns.length > 0
                        && row > 0
                        && kind(row, columns[0]) == CellKind.NUMBER
                        && has(row, CellKind.TEXT))
                || Arrays.stream(columns)
                        .mapToObj(candidate::cell)
                        .anyMatch(cell -> cell.length() < 40 && cell.matches(DAMAGED_NUMBER));
    }

    private CellKind kind(int row, int column) {
        return column < kinds[row].length ? kinds[row][column] : CellKind.MISSING;
    }

    private boolean has(int row, CellKind kind) {
        for (CellKind found : kinds[row]) {
            if (found == kind) {
                return true;
            }
        }
        return false;
    }
}
