package io.regimevol.cli.report;

import io.regimevol.backtest.Forecasts;
import io.regimevol.backtest.Score;
import io.regimevol.backtest.Verdict;
import io.regimevol.read.ReturnSeries;
import java.util.Optional;

/**
 * All that is said about one model at one horizon.
 *
 * @param verdict empty for a model without a density
 * @param firstRow the row of the series at which the first forecast ends
 */
record ModelScores(Score score, Optional<Verdict> verdict, Forecasts forecasts, ReturnSeries series, int firstRow) {
    String model() {
        return score.model();
    }

    /** The date of the last return that an extreme covers, or its row number in a file without dates. */
    String date(Verdict.Extreme extreme) {
        return series.label(firstRow + extreme.index());
    }

    /** The same for a reader, who must be told that a number is a row. */
    String when(Verdict.Extreme extreme) {
        return (series.hasDates() ? "" : "row ") + date(extreme);
    }
}
