package io.regimevol.read.internal.cell;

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

    /** Digits, perhaps with a minus sign and a point: nearly every cell. */
    public static boolean isPlainNumber(String text) {
        int start = text.startsWith("-") ? 1 : 0;
        int end = Cells.endOfDigits(text, start);
        if (end > start && end < text.length() && text.charAt(end) == '.') {
            end = Cells.endOfDigits(text, end + 1);
        }
        return end > start && end == text.length() && end <= NumberCell.MAX_LENGTH;
    }
}
