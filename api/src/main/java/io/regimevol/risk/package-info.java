/** Risk beyond the next period, whose own law a {@link io.regimevol.Forecast} gives exactly. */
@NullMarked
package io.regimevol.risk;

import org.jspecify.annotations.NullMarked;
