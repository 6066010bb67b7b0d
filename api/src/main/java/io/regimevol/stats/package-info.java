/**
 * Statistical tests of forecasts and fits, as plain functions on arrays.
 *
 * <p>Every function leaves its arguments unchanged, keeps no state and may be called from any thread. They allocate, so
 * they do not belong on the tick path. Arrays that are too short, differ in length or hold a non-finite value are
 * refused with {@link io.regimevol.BadInputException}. A statistic that valid data leave undefined, such as the
 * autocorrelation of a constant, is NaN.
 */
@NullMarked
package io.regimevol.stats;

import org.jspecify.annotations.NullMarked;
