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
    RANGE_IF_REAL
}
