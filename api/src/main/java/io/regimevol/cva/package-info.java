/** The canonical variate forecaster of volatility, and its rolling study against GARCH. */
@NullMarked
package io.regimevol.cva;

import org.jspecify.annotations.NullMarked;
