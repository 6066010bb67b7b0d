package io.regimevol.read.internal.text;

import io.regimevol.read.internal.cell.CellKind;
import io.regimevol.read.internal.cell.Cells;
import java.util.Arrays;
import java.util.List;

/** Finds the separator under which most of the text reads as numbers and dates. */
final class SeparatorGuess {
    /** In the order in which ties are settled. */
    private static final List<Separator> CANDIDATES =
            List.of(Separator.TAB, Separator.SEMICOLON, Separator.PIPE, Separator.COMMA, Separator.SPACES);

    private static final int LINES_TRIED = 60;
    private static final int EPOCH_DIGITS = 8;

    private SeparatorGuess() {}

    static Separator of(List<String> lines) {
        Separator best = Separator.COMMA;
        long bestScore = 0;
        for (Separator candidate : CANDIDATES) {
            long score = score(lines, candidate);
            // Spaces also stand inside dates and names, so a header outweighs them.
            boolean overruled = score > bestScore
                    && candidate.equals(Separator.SPACES)
                    && fitsAHeader(lines, best)
                    && (best.equals(Separator.TAB) || !fitsAHeader(lines, candidate));
            if (score > bestScore && !overruled) {
                best = candidate;
                bestScore = score;
            }
        }
        long unsplit = score(lines, Separator.NONE);
        boolean mayBeInsideNumbers = best.equals(Separator.COMMA) || best.equals(Separator.SPACES);
        boolean oneColumn = unsplit > bestScore
                || (unsplit > 0 && 2 * unsplit > bestScore && mayBeInsideNumbers && !isTwoColumns(lines, best));
        return oneColumn ? Separator.NONE : best;
    }

    /** Whether a line could be the first quote of a stream: a stamp and something beside it. */
    static boolean isQuote(String line, Separator separator) {
        String[] cells = separator.split(line);
        if (cells == null || cells.length < 2 || Cells.isComment(cells)) {
            return false;
        }
        boolean stamp = false;
        boolean value = false;
        for (String cell : cells) {
            CellKind kind = CellKind.of(cell);
            boolean isStamp = kind == CellKind.DATE || (!stamp && cell.matches("\\d{8,19}(\\.\\d+)?|\\d{5}\\.\\d+"));
            value |= !isStamp && (kind == CellKind.NUMBER || kind == CellKind.MISSING);
            stamp |= isStamp;
        }
        return stamp && (value || CellKind.of(cells[0]) == CellKind.DATE);
    }

    private static boolean fitsAHeader(List<String> lines, Separator separator) {
        for (int i = 1; i < Math.min(lines.size(), LINES_TRIED); i++) {
            String[] titles = separator.split(lines.get(i - 1));
            String[] cells = separator.split(lines.get(i));
            if (titles != null
                    && cells != null
                    && titles.length > 1
                    && titles.length == cells.length
                    && !hasNumber(titles)
                    && hasNumber(cells)) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasNumber(String[] cells) {
        return Arrays.stream(cells).anyMatch(cell -> CellKind.of(cell) == CellKind.NUMBER);
    }

    private static long score(List<String> lines, Separator separator) {
        long score = 0;
        for (int i = lines.size() - 1; i >= 0; i -= 1 + lines.size() / LINES_TRIED) {
            String line = lines.get(i);
            boolean occurs = line.indexOf(separator.character()) >= 0
                    || (separator.equals(Separator.SPACES) && line.indexOf('\t') >= 0);
            String[] cells = occurs || separator.equals(Separator.NONE) ? separator.split(line) : null;
            if (cells == null || (cells.length < 2 && !separator.equals(Separator.NONE))) {
                continue;
            }
            long understood = 0;
            boolean hasNumber = false;
            for (String cell : cells) {
                CellKind kind = CellKind.of(cell);
                hasNumber |= kind == CellKind.NUMBER;
                understood += kind == CellKind.TEXT || cell.isEmpty() ? 0 : cell.length() + 1;
            }
            score += hasNumber || cells.length > 1 ? understood : 0;
        }
        return score;
    }

    /** Tells lines such as 1,105 apart: one number, or an index or a stamp and then a whole number. */
    private static boolean isTwoColumns(List<String> lines, Separator separator) {
        String[] header = null;
        long previous = Long.MIN_VALUE;
        int numbers = 0;
        boolean counts = true;
        for (String line : lines) {
            String[] cells = separator.split(line);
            if (cells == null || Cells.filledWidth(cells) == 0 || Cells.isComment(cells)) {
                continue;
            }
            if (CellKind.of(Separator.trim(line)) != CellKind.NUMBER) {
                header = numbers == 0 && CellKind.of(cells[0]) != CellKind.NUMBER ? cells : header;
            } else if (cells.length > 1 && cells[0].matches("\\d{1,18}")) {
                long first = Long.parseLong(cells[0]);
                counts &= numbers++ == 0 || first == previous + 1 || cells[0].length() >= EPOCH_DIGITS;
                previous = first;
            } else {
                numbers++;
                counts = false;
            }
        }
        boolean titled = header != null && header.length > 1 && separator.equals(Separator.COMMA);
        return titled || (counts && (numbers > 2 || previous >= 10_000_000));
    }
}
