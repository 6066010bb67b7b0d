package io.regimevol.internal.model;

/** What a {@link WarmUp} repeats: a tick path, run on an object that nothing else uses. */
public interface ScratchRun {
    /** Runs some ticks, which once compiled allocate nothing. */
    void round();

    /** Does whatever must come between rounds and may allocate. */
    default void prepare() {}

    /** Returns the cost of a round, in rounds of a small filter. Costly runs take part in fewer rounds. */
    default int cost() {
        return 1;
    }
}
