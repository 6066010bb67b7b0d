package io.regimevol.read.internal;

/** What the numbers in a column are. The exported {@code InputKind} mirrors it. */
public enum ValueKind {
    PRICES,
    RETURNS,
    DIFFERENCES;

    public String word() {
        return ReadSettings.word(this);
    }
}
