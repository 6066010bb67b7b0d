package io.regimevol.read;

import io.regimevol.read.internal.ValueKind;

/** What the numbers in a file are. */
public enum InputKind {
    PRICES(ValueKind.PRICES),
    RETURNS(ValueKind.RETURNS),
    /** Prices of any sign, whose changes are taken in their own unit. */
    DIFFERENCES(ValueKind.DIFFERENCES);

    final ValueKind internal;

    InputKind(ValueKind internal) {
        this.internal = internal;
    }

    /** The word that {@code --input} takes. */
    public String word() {
        return internal.word();
    }

    static InputKind of(ValueKind kind) {
        return kind == ValueKind.PRICES ? PRICES : kind == ValueKind.RETURNS ? RETURNS : DIFFERENCES;
    }
}
