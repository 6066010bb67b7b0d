/** From a table's rows to ordered, checked returns. Nothing in or below this package is a promise. */
@NullMarked
package io.regimevol.read.internal;

import org.jspecify.annotations.NullMarked;
