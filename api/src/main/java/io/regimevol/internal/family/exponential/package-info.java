/** The exponentially weighted moving average and exponential GARCH. Not exported. */
@NullMarked
package io.regimevol.internal.family.exponential;

import org.jspecify.annotations.NullMarked;
