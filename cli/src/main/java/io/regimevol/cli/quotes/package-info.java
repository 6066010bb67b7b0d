/** What the commands that follow quotes share, and the stream that can be cut and continued. */
@NullMarked
package io.regimevol.cli.quotes;

import org.jspecify.annotations.NullMarked;
