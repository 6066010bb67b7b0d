package io.regimevol.read.internal.text;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.CellKind;
import io.regimevol.read.internal.cell.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits one line into trimmed cells, with quotes as in RFC 4180. A space stands for any run of blanks. */
public record Separator(char character) {
    public static final Separator COMMA = new Separator(',');
    public static final Separator SEMICOLON = new Separator(';');
    public static final Separator SPACES = new Separator(' ');
    public static final Separator TAB = new Separator('\t');
    static final Separator PIPE = new Separator('|');

    /** For a file of one column. */
    static final Separator NONE = new Separator('\uffff');

    static Separator named(String flag) {
        return switch (flag.toLowerCase(Locale.ROOT)) {
            case "comma" -> COMMA;
            case "semicolon" -> SEMICOLON;
            case "tab", "\\t" -> TAB;
            case "space", "spaces" -> SPACES;
            case "none" -> NONE;
            default -> {
                if (flag.length() != 1 || flag.equals("\"")) {
                    throw new BadInputException(
                            "--separator takes comma, semicolon, tab, space, none or one character, not "
                                    + Cells.quote(flag));
                }
                yield new Separator(flag.charAt(0));
            }
        };
    }

    /** The cells, or null if the line ends inside quotes. Stops one cell beyond the limit on columns. */
    String @Nullable [] split(String line) {
        List<String> cells = new ArrayList<>();
        boolean spaces = character == ' ';
        int at = 0;
        while (at <= line.length() && cells.size() <= ReadLimits.COLUMNS) {
            while (at < line.length() && isBlank(line.charAt(at)) && (spaces || line.charAt(at) != character)) {
                at++;
            }
            if (spaces && at == line.length()) {
                break;
            }
            String quoted = "";
            // A spreadsheet keeps text from being reformatted by writing ="text".
            at += line.startsWith("=\"", at) ? 1 : 0;
            if (at < line.length() && line.charAt(at) == '"') {
                int close = closingQuote(line, at + 1);
                if (close < 0) {
                    return null;
                }
                quoted = line.substring(at + 1, close).replace("\"\"", "\"");
                at = close + 1;
            }
            int end = endOfCell(line, at);
            cells.add(trim(quoted.isEmpty() ? line.substring(at, end) : quoted + line.substring(at, end)));
            at = end + 1;
        }
        return (spaces ? rejoined(cells) : cells).toArray(new String[0]);
    }

    private int endOfCell(String line, int from) {
        if (character != ' ') {
            int end = line.indexOf(character, from);
            return end < 0 ? line.length() : end;
        }
        int end = from;
        while (end < line.length() && line.charAt(end) != ' ' && line.charAt(end) != '\t') {
            end++;
        }
        return end;
    }

    private static int closingQuote(String line, int from) {
        int close = line.indexOf('"', from);
        while (close >= 0 && line.startsWith("\"\"", close)) {
            close = line.indexOf('"', close + 2);
        }
        return close;
    }

    /** Puts together the stamps and titles that have spaces of their own. */
    private static List<String> rejoined(List<String> words) {
        List<String> cells = new ArrayList<>();
        for (String word : words) {
            int size = cells.size();
            if (size >= 1 && continues(cells.getLast(), word)) {
                cells.set(size - 1, cells.getLast() + " " + word);
            } else if (size >= 2 && isNamedDate(cells.get(size - 2), cells.getLast(), word)) {
                String middle = cells.removeLast();
                cells.set(size - 2, cells.getLast() + " " + middle + " " + word);
            } else {
                cells.add(word);
            }
        }
        return cells;
    }

    private static boolean continues(String cell, String word) {
        boolean timeOrZone = cell.indexOf(':') > 0
                ? startsWithLetter(word) || (word.length() >= 5 && word.matches("[-+]\\d\\d:?[034][05]"))
                : word.indexOf(':') > 0;
        return (timeOrZone && CellKind.of(cell + " " + word) == CellKind.DATE)
                || (!Cells.hasDigit(cell)
                        && Titles.TWO_WORDS.matcher(cell + " " + word).matches());
    }

    private static boolean isNamedDate(String first, String second, String third) {
        return (startsWithLetter(first) || startsWithLetter(second))
                && !third.endsWith(",")
                && CellKind.of(first + " " + second + " " + third) == CellKind.DATE;
    }

    private static boolean startsWithLetter(String word) {
        return !word.isEmpty() && Character.isLetter(word.charAt(0));
    }

    static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == '\u200b' || c == '\u200e'));
    }

    /** Written out, since the generated method takes a cold JVM tens of milliseconds to link. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Separator separator && character == separator.character;
    }

    @Override
    public int hashCode() {
        return character;
    }

    /** Compiled only for a file that has spaces. */
    private static final class Titles {
        static final Pattern TWO_WORDS =
                Pattern.compile("(?i)<?(adj\\.?|adjusted)>? close|<?(date>? <?time>?|(local|gmt) time)|change %");
    }
}
