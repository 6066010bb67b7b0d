/** One cell: the many spellings of a number or a time stamp. */
@NullMarked
package io.regimevol.read.internal.cell;

import org.jspecify.annotations.NullMarked;
