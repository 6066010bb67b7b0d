package io.regimevol.internal.model;

import io.regimevol.UnivariateFilter;
import io.regimevol.kernel.lattice.LatticeForecaster;

/**
 * A filter whose next return is a normal mixture of mean zero, in which only the weights move. It gives all that an
 * observation changes in one call, to the same last bit as the separate queries. Their checks and copies would cost a
 * small filter more than half an update.
 */
public interface Summarised extends UnivariateFilter {
    /** The places that the weights take, however few they are. */
    int WEIGHTS = LatticeForecaster.PINNED_LEVELS;

    /** Sets the horizons of {@link #summarise}, and tells whether that can now be called. */
    boolean prepareSummary(int[] horizons);

    /** Writes the cumulative variances at the horizons, the filtered state and the weights, each from its index on. */
    void summarise(double[] into, int variances, int state, int weights);
}
