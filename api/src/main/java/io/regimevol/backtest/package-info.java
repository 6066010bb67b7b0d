/**
 * Out-of-sample comparison of models; start at {@link io.regimevol.backtest.Backtest}. Every type here is immutable and
 * thread-safe, and hands out arrays as copies.
 */
@NullMarked
package io.regimevol.backtest;

import org.jspecify.annotations.NullMarked;
