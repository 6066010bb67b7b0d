/** The multifractal models of one asset, a pair or many: one description, filtered on a lattice or by a cloud. Not exported. */
@NullMarked
package io.regimevol.internal.family.multifractal;

import org.jspecify.annotations.NullMarked;
