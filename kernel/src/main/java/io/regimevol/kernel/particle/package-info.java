/** Clouds of particles: their moves, weights and moments. */
@NullMarked
package io.regimevol.kernel.particle;

import org.jspecify.annotations.NullMarked;
