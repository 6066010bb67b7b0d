/** Simulated files on which every command can be tried. */
@NullMarked
package io.regimevol.cli.samples;

import org.jspecify.annotations.NullMarked;
