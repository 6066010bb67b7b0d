package io.regimevol.realized;

import io.regimevol.BivariateFilter;
import io.regimevol.Forecast;

/**
 * The filter of a model of realized variance: {@code update(realizedVariance, return)}. It is also the {@link Forecast}
 * of one unit of the asset, whose variance is the forecast realized variance, and keeps a filter's rules on threads and
 * allocation. The log densities that updates return are those of realized variance, on logs too.
 *
 * <p>The next return has mean zero. On levels it is normal; on logs it is normal given the next realized variance.
 *
 * <p>A model of levels can forecast zero or less. {@link #variance} and the return's law then use a positive stand-in,
 * {@code sqrt(2 / pi)} times the smallest lambda, and {@link #firstNegativeHorizon} tells so.
 */
public interface RealizedFilter extends BivariateFilter, Forecast {
    /** Returns the expected realized variance {@code horizon} periods ahead as the model has it, even if negative. */
    double expectedRealizedVariance(int horizon);

    /** Returns the first horizon up to this one at which the forecast is not positive, or 0 if there is none. */
    int firstNegativeHorizon(int horizon);

    /** Returns the log density of the next realized variance at {@code value}. */
    double realizedLogDensity(double value);

    /** Returns the probability that the next realized variance is at most {@code value}. */
    double realizedCdf(double value);

    /** Returns a quantile of the next realized variance. On levels the low ones may be negative. */
    double realizedQuantile(double probability);
}
