package io.regimevol.read;

/** The columns that a model needs; a file that offers others is refused. */
public enum RequiredColumns {
    ONE,
    TWO,
    TWO_OR_MORE,
    /** As many as {@code --column} names; without it, one from each file. */
    AS_NAMED,
    /** Realized variance and then return, both taken as they are. */
    REALIZED
}
