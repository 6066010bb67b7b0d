/** Multifractal filters that keep a weighted cloud of states: a sample of particles, or every state. Not exported. */
@NullMarked
package io.regimevol.internal.family.multifractal.cloud;

import org.jspecify.annotations.NullMarked;
