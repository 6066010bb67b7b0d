package io.regimevol;

/** A model of one series of returns. */
public interface UnivariateModel extends Model {
    @Override
    UnivariateFilter newFilter();

    /** Returns the long-run variance of a return. */
    default double unconditionalVariance() {
        return unconditionalVariance(0);
    }
}
