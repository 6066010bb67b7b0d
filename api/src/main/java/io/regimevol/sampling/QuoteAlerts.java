package io.regimevol.sampling;

/**
 * Hears of quotes that looked sound when they came, and that later ones showed to be wrong. It is called on the
 * sampler's thread, and must not call back into it. Instruments count from 0, and times are nanoseconds since 1970.
 */
public interface QuoteAlerts {
    /** Hears nothing. */
    QuoteAlerts NONE = new QuoteAlerts() {};

    /**
     * Takes a quote whose price lay far from those before and after it; see {@link BadTicks}.
     *
     * @param price the middle of its bid and ask
     * @param usualPrice that of the sound quote next to it
     */
    default void onBadTick(int instrument, long time, double price, double usualPrice) {}

    /** Takes a quote whose stamp leapt ahead of those that followed. It changed no price. */
    default void onWrongStamp(int instrument, long time) {}

    /** Takes the news that the stamps up to {@code from} were wrongly believed, and sampling resumes at {@code to}. */
    default void onRewind(long from, long to) {}
}
