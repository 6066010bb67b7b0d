/**
 * Off-heap memory and the choice of back end. Classes named {@code Vector...}, in any package of the kernel, load only
 * on a vector back end.
 */
@NullMarked
package io.regimevol.kernel.memory;

import org.jspecify.annotations.NullMarked;
