package io.regimevol.cli.output;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table for people: the first column is aligned left and the others right; null and NaN show as a dash. */
public final class Table {
    private static final MathContext SHOWN_DIGITS = new MathContext(6);

    private final List<List<String>> rows = new ArrayList<>();

    /** Starts a table, with a header row if any titles are given. */
    public Table(String... titles) {
        if (titles.length > 0) {
            row((Object[]) titles);
        }
    }

    public static Table of(List<List<String>> rows) {
        Table table = new Table();
        rows.forEach(row -> table.row(row.toArray()));
        return table;
    }

    /** Prints one line, and keeps control characters in users' text from the terminal. */
    public static void line(PrintWriter out, String text) {
        out.append(printable(text).stripTrailing()).append('\n');
    }

    /** Adds a row. A {@code Double} goes through {@link #number}; pass a string for another format. */
    public Table row(@Nullable Object... cells) {
        rows.add(texts(cells));
        return this;
    }

    public void print(PrintWriter out) {
        print(out, 0, row -> new Object[0]);
    }

    /** Prints the table and then {@code count} more rows. They are never held in memory, so each is asked for twice. */
    public void print(PrintWriter out, int count, IntFunction<Object[]> more) {
        int[] widths = {};
        for (int r = -rows.size(); r < count; r++) {
            List<String> row = r < 0 ? rows.get(rows.size() + r) : texts(more.apply(r));
            if (row.size() > widths.length) {
                widths = Arrays.copyOf(widths, row.size());
            }
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        for (List<String> row : rows) {
            printRow(out, row, widths);
        }
        for (int r = 0; r < count; r++) {
            printRow(out, texts(more.apply(r)), widths);
        }
    }

    private static List<String> texts(@Nullable Object[] cells) {
        List<String> texts = new ArrayList<>();
        for (Object cell : cells) {
            texts.add(cell == null ? "-" : cell instanceof Double value ? number(value) : printable(cell.toString()));
        }
        return texts;
    }

    private static void printRow(PrintWriter out, List<String> row, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < row.size(); i++) {
            int padding = widths[i] - row.get(i).length();
            if (i == 0) {
                line.append(row.get(i)).repeat(' ', padding);
            } else {
                line.repeat(' ', 2 + padding).append(row.get(i));
            }
        }
        out.append(line.toString().stripTrailing()).append('\n');
    }

    /** Six significant digits, and two decimals from 10,000 up. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "-" : Double.toString(value);
        }
        double size = Math.abs(value);
        if (size != 0 && (size < 1e-5 || size >= 1e12)) {
            return String.format(Locale.ROOT, "%.5e", value);
        }
        return size >= 1e4
                ? fixed(value, 2)
                : BigDecimal.valueOf(value).round(SHOWN_DIGITS).toPlainString();
    }

    /** A fixed number of decimals. */
    public static String fixed(double value, int decimals) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    /** Keeps control characters in users' text from steering the terminal. */
    static String printable(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            shown.append(Character.isISOControl(c) && c != '\n' && c != '\t' ? '?' : c);
        }
        return shown.toString();
    }

    /** Returns a square table whose rows and columns have the same names. */
    public static Table matrix(String corner, List<String> names, double[][] values, DoubleFunction<String> format) {
        Table table = new Table(Stream.concat(Stream.of(corner), names.stream()).toArray(String[]::new));
        for (int i = 0; i < values.length; i++) {
            Stream<String> cells = Arrays.stream(values[i]).mapToObj(format);
            table.row(Stream.concat(Stream.of(names.get(i)), cells).toArray());
        }
        return table;
    }
}
