package io.regimevol.cli.output;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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

    /** Adds a row. A {@code Double} goes through {@link #number}; pass a string for another format. */
    public Table row(@Nullable Object... cells) {
        List<String> texts = new ArrayList<>();
        for (Object cell : cells) {
            texts.add(
                    switch (cell) {
                        case null -> "-";
                        case Double value -> number(value);
                        default -> printable(cell.toString());
                    });
        }
        rows.add(texts);
        return this;
    }

    public void print(PrintWriter out) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.append(i == 0 ? row.get(i) + padding : "  " + padding + row.get(i));
            }
            out.append(line.toString().stripTrailing()).append('\n');
        }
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
}
