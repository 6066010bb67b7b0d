package io.regimevol.cli.input;

/** The columns that a command needs. */
public enum Columns {
    ONE,
    TWO,
    TWO_OR_MORE,
    /** As many as {@code --column} names; without it, one from each file. */
    AS_NAMED,
    /** Realized variance and then return, both taken as they are. */
    REALIZED
}
