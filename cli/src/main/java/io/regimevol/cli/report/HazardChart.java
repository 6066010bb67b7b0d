package io.regimevol.cli.report;

import io.regimevol.Model;
import io.regimevol.duration.DurationModel;
import io.regimevol.internal.Vectors;
import java.util.Optional;

/** The chart of a duration model's hazards. */
final class HazardChart {
    private HazardChart() {}

    /** Empty for a model in which the duration does not matter. */
    static Optional<ChartData> chart(String label, Model model) {
        if (!(model instanceof DurationModel chain) || chain.tau() < 2) {
            return Optional.empty();
        }
        ChartData chart =
                new ChartData(label, ChartData.Proportions.WIDE, "duration", Vectors.generate(chain.tau(), i -> i + 1));
        for (int regime : new int[] {1, 2}) {
            chart.with(
                    "regime " + regime,
                    ChartData.Style.LINE,
                    Vectors.generate(chain.tau(), i -> chain.hazard(regime, i + 1)));
        }
        return Optional.of(chart);
    }
}
