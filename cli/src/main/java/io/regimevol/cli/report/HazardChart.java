package io.regimevol.cli.report;

import io.regimevol.Model;
import io.regimevol.duration.DurationModel;
import java.util.Optional;
import java.util.stream.IntStream;

/** The chart of a duration model's hazards. */
final class HazardChart {
    private HazardChart() {}

    /** Empty for a model in which the duration does not matter. */
    static Optional<ChartData> chart(String label, Model model) {
        if (!(model instanceof DurationModel chain) || chain.tau() < 2) {
            return Optional.empty();
        }
        ChartData chart = new ChartData(
                label,
                ChartData.Proportions.WIDE,
                "duration",
                durations(chain).asDoubleStream().toArray());
        for (int regime : new int[] {1, 2}) {
            double[] hazards = durations(chain)
                    .mapToDouble(duration -> chain.hazard(regime, duration))
                    .toArray();
            chart.with("regime " + regime, ChartData.Style.LINE, hazards);
        }
        return Optional.of(chart);
    }

    private static IntStream durations(DurationModel chain) {
        return IntStream.rangeClosed(1, chain.tau());
    }
}
