package io.regimevol.read.internal.cell;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Small facts about the text of cells. */
public final class Cells {
    private static final Set<String> MISSING = Set.of(
            ".", "..", "-", "--", "\u2013", "\u2014", "na", "n/a", "n.a.", "nd", "null", "none", "<na>", "\\n", "nat",
            "#na", "#nv");
    private static final Set<String> NOT_A_NUMBER =
            Set.of("nan", "-nan", "+nan", "nan%", "-nan(ind)", "1.#qnan", "-1.#ind");
    private static final int LONGEST_MARKER = 30;
    private static final int QUOTED_LENGTH = 40;
    private static final int LISTED_NAMES = 60;

    private Cells() {}

    /** A row's cell, or an empty one beyond its end. */
    public static String at(String[] row, int column) {
        return column >= 0 && column < row.length ? row[column] : "";
    }

    /** The length of a row without its trailing empty cells. */
    public static int filledWidth(String[] row) {
        int width = row.length;
        while (width > 0 && row[width - 1].isEmpty()) {
            width--;
        }
        return width;
    }

    public static boolean isMissing(String text) {
        if (text.isEmpty()) {
            return true;
        }
        if (text.length() > LONGEST_MARKER || (isDigit(text.charAt(0)) && isDigit(text.charAt(text.length() - 1)))) {
            return false;
        }
        String lower = text.toLowerCase(Locale.ROOT);
        return MISSING.contains(lower) || lower.startsWith("#n/a") || isFailedCalculation(text);
    }

    /** Whether a cell is NaN or a spreadsheet's error in any language, such as {@code #DIV/0!} or {@code Err:502}. */
    public static boolean isFailedCalculation(String text) {
        if (text.startsWith("#") && (text.endsWith("!") || text.endsWith("?"))) {
            return text.indexOf(' ') < 0 && text.equals(text.toUpperCase(Locale.ROOT));
        }
        return (text.startsWith("Err:") && endOfDigits(text, 4) == text.length())
                || NOT_A_NUMBER.contains(text.toLowerCase(Locale.ROOT));
    }

    /** Whether a row starts with {@code #} and is not a spreadsheet's error such as {@code #REF!}. */
    public static boolean isComment(String[] row) {
        String first = at(row, 0);
        return first.startsWith("#") && !isMissing(first) && !first.matches("##+");
    }

    public static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    public static boolean hasDigit(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (isDigit(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    /** The index after the digits that start at {@code from}. */
    public static int endOfDigits(String text, int from) {
        int end = from;
        while (end < text.length() && isDigit(text.charAt(end))) {
            end++;
        }
        return end;
    }

    /** Replaces full-width characters, typographic minus signs and special spaces by their ASCII forms. */
    public static String fold(String text) {
        char[] folded = null;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= 0x80) {
                folded = folded == null ? text.toCharArray() : folded;
                folded[i] = fold(c);
            }
        }
        return folded == null ? text : new String(folded).strip();
    }

    private static char fold(char c) {
        if (c >= '\uff01' && c <= '\uff5e') {
            return (char) (c - 0xfee0);
        }
        if (c == '\u2212' || (c >= '\u2010' && c <= '\u2013')) {
            return '-';
        }
        if (c == '\u2019') {
            return '\'';
        }
        return Character.isSpaceChar(c) ? ' ' : c;
    }

    /** A user's text for a message: in quotes, on one line and of bounded length. */
    public static String quote(String text) {
        String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
    }

    /** Choices for a message, cut short if there are very many. */
    public static String list(List<String> names) {
        String shown = String.join(", ", names.subList(0, Math.min(names.size(), LISTED_NAMES)));
        return shown.replace('\n', ' ')
                + (names.size() > LISTED_NAMES ? " and " + (names.size() - LISTED_NAMES) + " more" : "");
    }

    public static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }

    /** A user's text as it would be typed after a flag. */
    public static String argument(String text) {
        return text.matches("[\\w./=^:-]{1,40}") ? text : quote(text);
    }

    /** The digits of a stored number. A stored 1.234 is not a way of writing 1234, and a fourth decimal says so. */
    public static String unambiguous(String digits) {
        int point = digits.indexOf('.');
        return point >= 0 && point == digits.length() - 4 && digits.indexOf('E') < 0 ? digits + "0" : digits;
    }
}
