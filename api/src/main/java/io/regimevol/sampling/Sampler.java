package io.regimevol.sampling;

/** What lies behind a {@link StampGate} and a {@link TickScreen}: it sees only the quotes that they believe. */
interface Sampler {
    /** Tells whether a quote with this stamp comes too late for its interval. */
    boolean isComplete(long time);

    void take(int instrument, long time, double bid, double ask);

    /** Completes the open interval, as a later quote is waiting. */
    void completeOpenInterval();

    /** Disowns the stamps so far, and goes on at this time. Returns false, and changes nothing, if it cannot. */
    boolean resumeAt(long time);
}
