package io.regimevol.read;

/** The columns that a model needs; a file that offers others is refused. */
public enum RequiredColumns {
    ONE,
    TWO,
    TWO_OR_MORE,
    /** As many as {@code --column} names; without it, one from each file. */
    AS_NAMED,
    /** Realized variance and then return, both taken as they are. */
    REALIZED,
    /** The squared range and then the return, from a high, a low and a close or from a column of squared ranges. */
    RANGE,
    /** Like {@link #RANGE} where one column is read and it has real highs and lows, and else like {@link #AS_NAMED}. */
    RANGE_IF_REAL;

    boolean fits(int count) {
        return switch (this) {
            case ONE, RANGE -> count == 1;
            case TWO, REALIZED -> count == 2;
            case TWO_OR_MORE -> count >= 2;
            case AS_NAMED, RANGE_IF_REAL -> count >= 1;
        };
    }

    String need(int count) {
        String needed = switch (this) {
            case ONE, AS_NAMED, RANGE, RANGE_IF_REAL -> "one column is";
            case TWO -> "two columns are";
            case TWO_OR_MORE -> "two or more columns are";
            case REALIZED -> "two columns, realized variance and then return, are";
        };
        return needed + " needed, not " + count
                + (count == 1 && this != REALIZED ? " (--with FILE joins a second file)" : "");
    }
}
