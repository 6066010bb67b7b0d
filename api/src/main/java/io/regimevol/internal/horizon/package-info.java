/** The exact law of the variance summed over many periods, where a hidden chain alone decides it. */
@NullMarked
package io.regimevol.internal.horizon;

import org.jspecify.annotations.NullMarked;
