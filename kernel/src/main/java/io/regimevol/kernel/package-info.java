/** Off-heap state and the loops over it. Vector code lives in classes named {@code Vector...}, which are loaded only when {@link io.regimevol.kernel.Backend#LANES} exceeds 1. */
@NullMarked
package io.regimevol.kernel;

import org.jspecify.annotations.NullMarked;
