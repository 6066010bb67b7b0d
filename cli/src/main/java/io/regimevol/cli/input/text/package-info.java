/** From bytes to rows of cells: archives, workbooks, encodings, line ends and separators. */
@NullMarked
package io.regimevol.cli.input.text;

import org.jspecify.annotations.NullMarked;
