package io.regimevol;

/** A model of one series of returns. */
public interface UnivariateModel extends Model {
    @Override
    UnivariateFilter newFilter();
}
