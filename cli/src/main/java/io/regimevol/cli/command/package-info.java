/** One class for each command. */
@NullMarked
package io.regimevol.cli.command;

import org.jspecify.annotations.NullMarked;
