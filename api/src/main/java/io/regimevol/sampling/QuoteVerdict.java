package io.regimevol.sampling;

/**
 * What became of a quote. Any but an accepted one is counted, and changes no price. Only later quotes can show that a
 * leap in the stamps was wrong, so they may move a quote from one count to another.
 */
public enum QuoteVerdict {
    // Saved files hold the counts in this order, so a new verdict goes last.

    /**
     * It is the instrument's price from its stamp on, unless it lies outside the trading hours or is dropped as one of
     * the {@link BadTicks}. A new price with the stamp of the last one is accepted too.
     */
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
    /** Its stamp lies outside the years 1900 to 2199, or leaps ahead of the quotes around it. */
    BAD_TIME
}
