package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.Forecast;
import io.regimevol.cli.output.Table;
import io.regimevol.risk.ExactRisk;
import io.regimevol.risk.HorizonRisk;
import io.regimevol.stats.Estimate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The risk of the return summed over a horizon: exact where the model allows, else simulated, and NaN out of reach.
 *
 * @param paths 0 unless it is simulated
 */
record SummedRisk(
        double valueAtRisk, double expectedShortfall, double valueAtRiskError, double shortfallError, int paths) {
    private static final SummedRisk NONE = new SummedRisk(Double.NaN, Double.NaN, 0, 0, 0);
    private static final int DEFAULT_PATHS = 50_000;
    private static final int DEFAULT_STEPS = 5_000_000;

    /** With fewer paths than this beyond the value at risk, neither it nor its standard error means much. */
    private static final int FEWEST_IN_TAIL = 20;

    /** What the user asked of a simulation. */
    record Paths(@Nullable Integer count, long seed) {}

    /** Adds a note to the list if there is no figure. */
    static SummedRisk of(Forecast forecast, int horizon, double level, Paths asked, List<String> notes) {
        int paths = asked.count() != null ? asked.count() : Math.min(DEFAULT_PATHS, DEFAULT_STEPS / horizon);
        if (paths == 0) {
            return NONE;
        }
        if (ExactRisk.resolves(level) && ExactRisk.exists(forecast, horizon)) {
            ExactRisk exact = ExactRisk.of(forecast, horizon);
            return new SummedRisk(exact.valueAtRisk(level), exact.expectedShortfall(level), 0, 0, 0);
        }
        String lacking = "there is no risk over " + horizon + " periods: ";
        long needed = Math.max(HorizonRisk.MIN_PATHS, Math.round(FEWEST_IN_TAIL / Math.min(level, 1 - level)));
        if (paths < needed) {
            notes.add(lacking + "at this level it takes " + needed + " simulated paths or more; see --paths");
            return NONE;
        }
        try {
            HorizonRisk risk = HorizonRisk.simulate(forecast, horizon, paths, asked.seed());
            Estimate loss = risk.valueAtRisk(level);
            Estimate shortfall = risk.expectedShortfall(level);
            return new SummedRisk(
                    loss.value(), shortfall.value(), loss.standardError(), shortfall.standardError(), paths);
        } catch (BadInputException e) {
            // The variances still stand where a path explodes.
            notes.add(lacking + e.getMessage());
            return NONE;
        }
    }

    /** Returns this risk of average intervals for the time of day that lies ahead. */
    SummedRisk within(CycleAhead cycle, Forecast forecast, int horizon) {
        if (!cycle.exists()) {
            return this;
        }
        double mean = forecast.cumulativeMean(horizon);
        double scale = Math.sqrt(cycle.over(horizon));
        return new SummedRisk(
                cycle.loss(valueAtRisk, mean, horizon),
                cycle.loss(expectedShortfall, mean, horizon),
                scale * valueAtRiskError,
                scale * shortfallError,
                paths);
    }

    void addTo(Table facts, int horizon) {
        facts.row("value at risk over " + horizon + " periods", valueAtRisk, error(valueAtRiskError));
        facts.row("expected shortfall over " + horizon + " periods", expectedShortfall, error(shortfallError));
    }

    private String error(double standardError) {
        return paths == 0 ? "" : "(simulated, standard error " + Table.number(standardError) + ")";
    }
}
