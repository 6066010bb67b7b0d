package io.regimevol.risk;

import io.regimevol.BadInputException;
import io.regimevol.Forecast;
import io.regimevol.internal.Checks;
import io.regimevol.internal.horizon.ChainForecast;
import io.regimevol.internal.horizon.VarianceChain;
import io.regimevol.internal.horizon.VarianceLaw;
import io.regimevol.internal.horizon.VarianceTable;
import io.regimevol.internal.model.ScratchRun;
import io.regimevol.internal.model.WarmUp;
import org.jspecify.annotations.Nullable;

/**
 * The exact law of the sum of the next returns of an asset or portfolio. It exists where the hidden state is finite, and
 * the shocks are normal and do not move it; {@link HorizonRisk} simulates the others.
 *
 * <pre>{@code
 * ExactRisk tenDays = ExactRisk.following(filter, 10);
 * filter.update(r);
 * double loss = tenDays.valueAtRisk(0.99);
 * }</pre>
 *
 * <p>Probabilities are good to about 1e-10. One thread at a time; only the static methods and the warm-up allocate.
 */
public final class ExactRisk {
    /** The smallest tail that has a quantile. Further out, the error of its probability would show. */
    public static final double MIN_TAIL = 1e-7;

    private final Forecast forecast;
    private final int horizon;
    private final @Nullable VarianceTable table;
    private final VarianceLaw law;
    private final SummedShock shock;
    private double mean;

    private ExactRisk(Forecast forecast, int horizon, @Nullable VarianceTable table, VarianceLaw law) {
        this.forecast = forecast;
        this.horizon = horizon;
        this.table = table;
        this.law = law;
        shock = new SummedShock(law);
        mean = forecast.cumulativeMean(horizon);
    }

    /** Tells whether {@link #of} can serve a forecast at a horizon. */
    public static boolean exists(Forecast forecast, int horizon) {
        return ChainForecast.isExact(forecast, horizon);
    }

    /** Tells whether {@link #following} can. */
    public static boolean canFollow(Forecast forecast, int horizon) {
        return exists(forecast, horizon) && VarianceTable.fits(VarianceChain.require(forecast, horizon), 1);
    }

    /** Tells whether a level, or a probability, leaves at least {@link #MIN_TAIL} on each side. */
    public static boolean resolves(double level) {
        return level >= MIN_TAIL && level <= 1 - MIN_TAIL;
    }

    /**
     * Returns the law from the filter's present state, unaffected by its later updates.
     *
     * @throws BadInputException if there is no exact law, the model's variances differ by a factor of over 1e12, or its
     *     states times the horizon are over 250 million
     */
    public static ExactRisk of(Forecast forecast, int horizon) {
        VarianceLaw law = VarianceLaw.once(VarianceChain.require(forecast, horizon), horizon);
        return new ExactRisk(forecast, horizon, null, law);
    }

    /**
     * Returns the law that follows the filter through its updates, and shares its rules on threads.
     *
     * @throws BadInputException as {@link #of} does, and with over 65,536 states
     */
    public static ExactRisk following(Forecast forecast, int horizon) {
        VarianceTable table = new VarianceTable(VarianceChain.require(forecast, horizon), VarianceLaw.FINEST, horizon);
        return new ExactRisk(forecast, horizon, table, table.newLaw());
    }

    /** Returns the probability that the summed return is at most {@code value}. */
    public double cdf(double value) {
        Checks.notNaN(value);
        refresh();
        return shock.cdf(value - mean);
    }

    /** Returns the summed return's quantile. */
    public double quantile(double probability) {
        double cutoff = shockQuantile("the probability", probability);
        return mean + cutoff;
    }

    /** Returns the loss that is exceeded with probability {@code 1 - level}. Losses are positive. */
    public double valueAtRisk(double level) {
        // The law is symmetric about its mean.
        double cutoff = shockQuantile("the level", level);
        return cutoff - mean;
    }

    /** Returns the mean of the losses beyond the value at risk. Losses are positive. */
    public double expectedShortfall(double level) {
        double cutoff = shockQuantile("the level", level);
        return cutoff + shock.excess(cutoff) / (1 - level) - mean;
    }

    /** Gets the JVM to compile these queries, as {@link io.regimevol.Filter#warmUp()} does the updates. */
    public void warmUp() {
        WarmUp.report("the exact risk", WarmUp.of(table == null ? "frozen risk" : "risk", new ScratchQueries()));
    }

    private double shockQuantile(String name, double probability) {
        if (!resolves(probability)) {
            throw new BadInputException(name + " must be from 1e-7 to 1 - 1e-7, not " + probability);
        }
        refresh();
        return shock.quantile(probability);
    }

    private void refresh() {
        if (table != null) {
            mean = forecast.cumulativeMean(horizon);
            if (table.isStale()) {
                table.read(horizon, law);
                shock.forget();
            }
        }
    }

    private final class ScratchQueries implements ScratchRun {
        @Override
        public void round() {
            for (int i = 1; i <= 32; i++) {
                if (table != null) {
                    table.forget();
                }
                double level = i % 8 == 0 ? 0.3 : 1 - 0.1 / i / i;
                cdf(quantile(level) - valueAtRisk(level) - expectedShortfall(level));
            }
        }
    }
}
