package io.regimevol.cli.quotes;

import java.util.Locale;

/** The unit of the log returns to which a model was fitted. */
public enum ReturnUnit {
    PERCENT,
    FRACTION;

    public double scale() {
        return this == PERCENT ? 100 : 1;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
