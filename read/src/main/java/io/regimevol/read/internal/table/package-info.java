/** From rows to a table: where the data start, and what each column holds. */
@NullMarked
package io.regimevol.read.internal.table;

import org.jspecify.annotations.NullMarked;
