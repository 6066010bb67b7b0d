package io.regimevol.cli.input.cell;

/** What a cell looks like by itself. A date written as a bare number is a {@code NUMBER}. */
public enum CellKind {
    MISSING,
    NUMBER,
    DATE,
    TIME,
    TEXT;

    public static CellKind of(String text) {
        if (isPlainNumber(text)) {
            return NUMBER;
        }
        if (StampCell.isoDigits(text) >= 0) {
            return DATE;
        }
        if (Cells.isMissing(text)) {
            return MISSING;
        }
        if (new NumberCell().parse(text)) {
            return NUMBER;
        }
        StampCell stamp = new StampCell();
        if (stamp.parse(text)) {
            return DATE;
        }
        return text.indexOf(':') > 0 && Cells.isDigit(text.charAt(0)) && stamp.parse("2000-01-01 " + text)
                ? TIME
                : TEXT;
    }

    /** Digits with at most one point among them: nearly every cell. */
    private static boolean isPlainNumber(String text) {
        int end = Cells.endOfDigits(text, 0);
        if (end > 0 && end < text.length() && text.charAt(end) == '.') {
            end = Cells.endOfDigits(text, end + 1);
        }
        return end > 0 && end == text.length() && end <= NumberCell.MAX_LENGTH;
    }
}
