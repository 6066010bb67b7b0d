package io.regimevol.cli.command;

import io.regimevol.Filter;
import io.regimevol.cli.output.Table;
import io.regimevol.multi.ParticleFilter;
import io.regimevol.realized.RealizedFilter;
import java.util.List;

/** What a filter itself knows to be amiss with its forecasts. */
final class FilterWarnings {
    private FilterWarnings() {}

    static List<String> of(Filter filter, int horizon) {
        if (filter instanceof ParticleFilter cloud) {
            return cloud.warnings();
        }
        if (filter instanceof RealizedFilter realized) {
            int first = realized.firstNegativeHorizon(horizon);
            if (first > 0) {
                return List.of("the forecast of realized variance is negative at horizon " + first + " ("
                        + Table.number(realized.expectedRealizedVariance(first))
                        + "), so a small positive variance stands in for it; a model fitted with --variant logs is"
                        + " never negative");
            }
        }
        return List.of();
    }
}
