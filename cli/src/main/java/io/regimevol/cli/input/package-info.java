/** Return series and quotes from files as vendors and spreadsheets write them. */
@NullMarked
package io.regimevol.cli.input;

import org.jspecify.annotations.NullMarked;
