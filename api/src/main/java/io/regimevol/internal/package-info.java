/** Checks and small tools that the exported packages share. Not exported. */
@NullMarked
package io.regimevol.internal;

import org.jspecify.annotations.NullMarked;
