/** Reads prices, returns and quotes from files, as the command line does. Start at {@link SeriesReader}. */
@NullMarked
package io.regimevol.read;

import org.jspecify.annotations.NullMarked;
