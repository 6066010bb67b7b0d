/** The models of realized variance. Not exported. */
@NullMarked
package io.regimevol.internal.family.realized;

import org.jspecify.annotations.NullMarked;
