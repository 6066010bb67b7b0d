/** Two regimes whose chance of lasting depends on their duration, and the models of returns on them. Not exported. */
@NullMarked
package io.regimevol.internal.family.duration;

import org.jspecify.annotations.NullMarked;
