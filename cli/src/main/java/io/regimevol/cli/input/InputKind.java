package io.regimevol.cli.input;

/** What the numbers in a file are. */
public enum InputKind {
    PRICES,
    RETURNS
}
