/** The arithmetic and the estimation of the exact multifractal models. Not exported. */
@NullMarked
package io.regimevol.internal.multifractal;

import org.jspecify.annotations.NullMarked;
