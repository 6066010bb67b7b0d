package io.regimevol;

/** A model that observes two numbers a period: a pair's returns, or one asset's realized variance and return. */
public interface BivariateModel extends Model {
    @Override
    BivariateFilter newFilter();
}
