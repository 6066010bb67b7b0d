package io.regimevol.internal.horizon;

/** A filter's finite Markov chain. Each state lies on a level, which decides the variance of the period spent in it. */
public interface HiddenChain {
    /** Scratch space in which functions of the state are carried back in time. */
    interface Expectation extends AutoCloseable {
        /** Replaces each value, {@code periods} times over, with the next state's expected value times its weight. */
        void carryBack(double[] values, double[] levelWeights, int periods);

        @Override
        default void close() {}
    }

    int states();

    /**
     * Writes a multiple of the states' filtered probabilities, and returns their sum. It allocates nothing, and throws if
     * the filter is closed.
     */
    double masses(double[] into);

    Expectation newExpectation();
}
