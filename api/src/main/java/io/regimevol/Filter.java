package io.regimevol;

/**
 * What is known about a model's hidden state after the observations so far.
 *
 * <p>One thread at a time may use a filter; it may be handed between threads. Updates and queries take no lock, do no
 * I/O and allocate nothing, unless their description says so. A refused input leaves the filter as it was. After
 * {@link #close()}, every method but {@code close} and {@code model} throws {@link IllegalStateException}.
 */
public interface Filter extends AutoCloseable {
    /** Returns the model being filtered. */
    Model model();

    /**
     * Moves one period on and conditions on one value per column.
     *
     * @return the log density of the observation given the earlier ones; 0 for one that the likelihood is conditional on
     * @throws BadInputException if a value is not finite, or beyond 1e100 in size
     */
    double observe(double[] row);

    /**
     * Like {@link #observe}, for an observation that spans {@code periods} periods, any number from 1e-12 to 1e12. The
     * variance is multiplied by that span. Multifractal states also move by it; other models' states take one step.
     */
    double observeOver(double periods, double[] row);

    /** Observes a whole sample, one array per column. It is checked first, so a refusal changes nothing. Allocates. */
    void observeAll(double[]... columns);

    /** Moves one period on without an observation: a gap in the data. */
    void advance();

    /** Returns the sum of the log densities so far. */
    double logLikelihood();

    /** Returns the number of observations so far; gaps do not count. */
    long observations();

    /**
     * Returns the forecast for a portfolio with one weight per asset; a single asset needs none. This call allocates.
     * The result follows the filter through later updates, so keep it.
     */
    Forecast forecast(double... weights);

    /** Returns the covariance of two assets' returns, counted from 0, in the period {@code horizon} steps ahead. */
    double covariance(int first, int second, int horizon);

    /** Returns the correlation of two assets' returns, counted from 0, in the period {@code horizon} steps ahead. */
    default double correlation(int first, int second, int horizon) {
        return covariance(first, second, horizon)
                / (Math.sqrt(covariance(first, first, horizon)) * Math.sqrt(covariance(second, second, horizon)));
    }

    /** Writes the values named by {@link Model#stateNames()} for the latest period. */
    void filteredState(double[] into);

    /** Writes the values named by {@link Model#stateNames()} for the next period. */
    void predictedState(double[] into);

    /** Returns a copy of everything that the filter has learnt. Allocates. */
    FilterState state();

    /**
     * Continues from a saved state, exactly as the filter that saved it would. Allocates.
     *
     * @throws BadInputException if the state belongs to another model
     */
    void restore(FilterState state);

    /** Forgets all observations. */
    void reset();

    /**
     * Gets the JVM to compile updates, uneven steps, outliers and every forecast, and returns once they run without
     * allocating. If that cannot be had or confirmed, it logs a warning with the reason to {@code io.regimevol}. It works
     * on scratch filters, one of them of this one's size, so this filter is not touched. Allocates. The first call for a
     * kind of model takes seconds, and later ones only check.
     */
    void warmUp();

    /** Like {@link #warmUp()}, but in place of a warning it tells whether the tick path is known to be warm. */
    default boolean tryWarmUp() {
        warmUp();
        return false;
    }

    /** Gives up the native memory, and disturbs no other thread. It takes a lock, so keep it off the tick path. */
    @Override
    void close();
}
