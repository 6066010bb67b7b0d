package io.regimevol.cli.quotes;

import java.util.function.BiPredicate;

/**
 * Where a stream's input was cut. Each character is one byte.
 *
 * @param lastLine the last whole line, which shows what a line looks like
 * @param tail what followed it without a line break: half a line, or a whole one at the end of a file
 * @param atEnd whether the input ended there; if the process did, the tail is surely unfinished
 */
record InputCut(String lastLine, String tail, boolean atEnd) {
    static final InputCut NONE = new InputCut("", "", false);

    /**
     * Returns what must precede the input that starts with {@code next}, which either continues the tail or is a line
     * of its own.
     *
     * @param isQuote whether its second argument reads as a quote when it follows the first
     */
    String before(String next, BiPredicate<String, String> isQuote) {
        String header = !lastLine.isEmpty() && isWords(lastLine) ? lastLine + "\n" : "";
        if (tail.isEmpty() || next.isEmpty() || isQuote.test(lastLine, tail + next)) {
            return header + tail;
        }
        boolean nextIsHeader = isWords(next) && next.matches(".*\\w\\W+\\w.*") && (!isWords(tail) || next.equals(tail));
        if (!nextIsHeader && !isQuote.test(lastLine, next)) {
            return header + tail;
        }
        return header + (atEnd && (isWords(tail) || isQuote.test(lastLine, tail)) ? tail + "\n" : "");
    }

    private static boolean isWords(String line) {
        return line.chars().noneMatch(Character::isDigit);
    }
}
