/** From rows to a table: where the data start, and what each column holds. */
@NullMarked
package io.regimevol.cli.input.table;

import org.jspecify.annotations.NullMarked;
