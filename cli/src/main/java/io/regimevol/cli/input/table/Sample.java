package io.regimevol.cli.input.table;

import io.regimevol.BadInputException;
import io.regimevol.cli.input.cell.CellKind;
import io.regimevol.cli.input.cell.Cells;
import io.regimevol.cli.input.cell.NumberCell;
import io.regimevol.cli.input.table.Column.Content;
import io.regimevol.cli.input.text.Limits;
import io.regimevol.cli.input.text.Row;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The first rows of a file, and where among them the data start. */
final class Sample {
    private static final Pattern DAMAGED_NUMBER =
            Pattern.compile("(\\S+ )?\\S{0,3}\\d[.,]\\d\\S*( \\S+)?|#[A-Z/0]+[!?]|##+|-?\\d+\\p{Alpha}\\d+");

    private final List<Row> rows;
    private final CellKind[][] kinds;
    private final int start;
    private final int[] data;

    Sample(List<Row> rows) {
        this.rows = rows;
        if (rows.isEmpty()) {
            throw new BadInputException("the file is empty");
        }
        kinds = new CellKind[rows.size()][];
        int width = 0;
        for (int r = 0; r < kinds.length; r++) {
            String[] cells = rows.get(r).cells();
            kinds[r] = Cells.isComment(cells)
                    ? new CellKind[0]
                    : Arrays.stream(cells).map(CellKind::of).toArray(CellKind[]::new);
            width = Math.max(width, kinds[r].length);
        }
        int[] numeric = IntStream.range(0, kinds.length)
                .filter(r -> has(r, CellKind.NUMBER))
                .toArray();
        int dateColumn = dateColumn(width, numeric.length);
        if (dateColumn < 0 && numeric.length == 0) {
            String where = rows.size() < Limits.SAMPLE_ROWS ? "" : " in the first " + Limits.SAMPLE_ROWS + " lines";
            Row last = rows.getLast();
            throw new BadInputException("found no rows of numbers" + where + "; line " + last.line() + " is "
                    + Cells.quote(String.join(",", last.cells())));
        }
        start = dateColumn >= 0 ? datedStart(dateColumn) : undatedStart(numeric, width);
        data = IntStream.range(start, kinds.length)
                .filter(r -> dateColumn >= 0 ? kind(r, dateColumn) == CellKind.DATE : has(r, CellKind.NUMBER))
                .toArray();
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
        return Arrays.stream(data).mapToObj(rows::get).toList();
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
        return Arrays.stream(data)
                .mapToDouble(r -> number.parse(rows.get(r).cell(column)) ? number.value() : Double.NaN)
                .toArray();
    }

    private int usualWidth(int[] among) {
        Map<Integer, Integer> counts = new HashMap<>();
        Arrays.stream(among).forEach(r -> counts.merge(kinds[r].length, 1, Integer::sum));
        return counts.entrySet().stream()
                .max(Map.Entry.<Integer, Integer>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    private Content content(int column, int[] among) {
        Map<CellKind, Integer> counts = new EnumMap<>(CellKind.class);
        for (int r : among) {
            CellKind kind = kind(r, column);
            if (kind != CellKind.MISSING) {
                counts.merge(kind, 1, Integer::sum);
            }
        }
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(most -> switch (most.getKey()) {
                    case NUMBER -> Content.NUMBERS;
                    case DATE -> Content.DATES;
                    case TIME -> Content.TIMES;
                    case TEXT, MISSING -> Content.TEXT;
                })
                .orElse(Content.EMPTY);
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
        int[] dated = IntStream.range(0, kinds.length)
                .filter(r -> kind(r, dateColumn) == CellKind.DATE)
                .toArray();
        int first = Arrays.stream(dated)
                .filter(r -> has(r, CellKind.NUMBER))
                .findFirst()
                .orElse(dated[0]);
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
        int first = Arrays.stream(numeric)
                .filter(r -> Arrays.stream(columns).allMatch(c -> kind(r, c) != CellKind.TEXT) && !isNumberedHeader(r))
                .filter(r -> kinds[r].length >= usualWidth(numeric) || !isHeader(r + 1))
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
                        .anyMatch(cell -> cell.length() < 40
                                && DAMAGED_NUMBER.matcher(cell).matches());
    }

    private CellKind kind(int row, int column) {
        return column < kinds[row].length ? kinds[row][column] : CellKind.MISSING;
    }

    private boolean has(int row, CellKind kind) {
        return Arrays.asList(kinds[row]).contains(kind);
    }
}
