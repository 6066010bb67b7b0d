/** What a backtest or a fit found: as words and tables, as data, and as one self-contained HTML page. */
@NullMarked
package io.regimevol.cli.report;

import org.jspecify.annotations.NullMarked;
