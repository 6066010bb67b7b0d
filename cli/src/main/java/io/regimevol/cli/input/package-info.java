/** The flags that say how files are read. They fill the options of {@code io.regimevol.read}. */
@NullMarked
package io.regimevol.cli.input;

import org.jspecify.annotations.NullMarked;
