/** The entry point of the command line. */
@NullMarked
package io.regimevol.cli;

import org.jspecify.annotations.NullMarked;
