package io.regimevol.cli.input;

import java.util.Locale;

/** What the numbers in a file are. */
public enum InputKind {
    PRICES,
    RETURNS,
    /** Prices of any sign, whose changes are taken in their own unit. */
    DIFFERENCES;

    /** The word that {@code --input} takes. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
