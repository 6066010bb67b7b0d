/** The equation of the expected return, and what it means for forecasts. Not exported. */
@NullMarked
package io.regimevol.internal.mean;

import org.jspecify.annotations.NullMarked;
