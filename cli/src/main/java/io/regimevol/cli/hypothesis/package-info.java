/** The {@code test} command: the papers' statistical tests, one subcommand each. */
@NullMarked
package io.regimevol.cli.hypothesis;

import org.jspecify.annotations.NullMarked;
