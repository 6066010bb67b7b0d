package io.regimevol.read;

import io.regimevol.internal.Spelling;

/** What the numbers in a file are. */
public enum InputKind {
    PRICES,
    RETURNS,
    /** Prices of any sign, whose changes are taken in their own unit. */
    DIFFERENCES;

    /** The word that {@code --input} takes. */
    public String word() {
        return Spelling.word(this);
    }
}
