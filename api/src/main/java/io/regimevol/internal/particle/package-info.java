/** What the many-asset models and the particle filter share: one hidden process, its filters and its estimation. */
@NullMarked
package io.regimevol.internal.particle;

import org.jspecify.annotations.NullMarked;
