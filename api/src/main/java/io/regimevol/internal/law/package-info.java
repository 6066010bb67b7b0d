/** One-step predictive laws that answer without allocating. Not exported. */
@NullMarked
package io.regimevol.internal.law;

import org.jspecify.annotations.NullMarked;
