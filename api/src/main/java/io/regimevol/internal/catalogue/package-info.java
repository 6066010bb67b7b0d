/** The list of all models. Not exported. */
@NullMarked
package io.regimevol.internal.catalogue;

import org.jspecify.annotations.NullMarked;
