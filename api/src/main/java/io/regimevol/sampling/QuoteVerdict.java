package io.regimevol.sampling;

/** What became of a quote. Any but an accepted one is counted, and changes no price. */
public enum QuoteVerdict {
    // Saved files hold the counts in this order, so a new verdict goes last.

    /** It is now the instrument's price. A new price with the stamp of the last one is accepted too. */
    ACCEPTED,
    /** It is stamped before the instrument's last quote, or in an interval that is already complete. */
    LATE,
    /** It has the stamp, bid and ask of the instrument's last quote. */
    REPEATED,
    /** Its bid is above its ask. */
    CROSSED,
    /** Its bid or ask is zero or negative. */
    NOT_POSITIVE,
    /** Its bid or ask is NaN or infinite. */
    NOT_FINITE,
    /** Its stamp lies outside the years 1900 to 2199, or is a leap ahead that {@link GridSampler} does not yet trust. */
    BAD_TIME
}
