/** Quotes in, volatility out, between threads and processes. */
@NullMarked
package io.regimevol.live;

import org.jspecify.annotations.NullMarked;
