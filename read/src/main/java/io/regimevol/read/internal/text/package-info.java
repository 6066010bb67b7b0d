/** From bytes to rows of cells: archives, workbooks, encodings, line ends and separators. */
@NullMarked
package io.regimevol.read.internal.text;

import org.jspecify.annotations.NullMarked;
