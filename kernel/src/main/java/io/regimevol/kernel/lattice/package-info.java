/** The multifractal filter, smoother and gradient, on 2^k or 4^k states. */
@NullMarked
package io.regimevol.kernel.lattice;

import org.jspecify.annotations.NullMarked;
