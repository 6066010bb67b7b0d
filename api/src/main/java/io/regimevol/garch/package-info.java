/** GARCH with one regime, for a pair with constant correlation, and with Markov-switching regimes. */
@NullMarked
package io.regimevol.garch;

import org.jspecify.annotations.NullMarked;
