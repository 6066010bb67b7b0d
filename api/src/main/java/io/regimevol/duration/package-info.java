/** Returns whose volatility switches between two regimes that age (Maheu and McCurdy 2000). */
@NullMarked
package io.regimevol.duration;

import org.jspecify.annotations.NullMarked;
