package io.regimevol.read.internal;

import io.regimevol.internal.Spelling;

/** What the numbers in a column are. The exported {@code InputKind} mirrors it. */
public enum ValueKind {
    PRICES,
    RETURNS,
    DIFFERENCES;

    public String word() {
        return Spelling.word(this);
    }
}
