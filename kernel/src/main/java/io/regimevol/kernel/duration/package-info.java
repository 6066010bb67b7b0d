/** The filter, smoother and gradient of two regimes with their durations. */
@NullMarked
package io.regimevol.kernel.duration;

import org.jspecify.annotations.NullMarked;
