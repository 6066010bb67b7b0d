package io.regimevol.bank;

import io.regimevol.FilterState;
import io.regimevol.UnivariateFilter;

/** How a bank holds its instruments. Arguments are already checked. */
interface Members {
    void update(double[] returns);

    void update(double[] returns, boolean[] observed);

    double variance(int instrument);

    double logLikelihood(int instrument);

    /** Returns a filter in the instrument's present state, to be read only. */
    UnivariateFilter filter(int instrument);

    void restore(int instrument, FilterState state);

    void close();
}
