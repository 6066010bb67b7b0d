/** The canonical variate forecaster. Not exported. */
@NullMarked
package io.regimevol.internal.family.cva;

import org.jspecify.annotations.NullMarked;
