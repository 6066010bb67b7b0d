package io.regimevol.cli.input.cell;

/** What a cell looks like by itself. A date written as a bare number is a {@code NUMBER}. */
public enum CellKind {
    MISSING,
    NUMBER,
    DATE,
    TIME,
    TEXT;

    public static CellKind of(String text) {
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
}
