/** Exponentials, logarithms, normal tails and random numbers that allocate nothing. */
@NullMarked
package io.regimevol.kernel.math;

import org.jspecify.annotations.NullMarked;
