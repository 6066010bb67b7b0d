package io.regimevol.internal.model;

import io.regimevol.BivariateFilter;
import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.internal.Vectors;
import java.util.Arrays;

/** Drives a scratch filter through the whole tick path, rare branches included, on data from its own model. */
final class ScratchTicks implements ScratchRun {
    private static final int SAMPLE = 512;
    private static final int TICKS = 16;
    private static final int ROUNDS_BETWEEN_RESETS = 8;

    /** A filter with more values than this in its state takes part in fewer rounds. */
    private static final int CHEAP_STATE = 64;

    private final AbstractFilter filter;
    private final Spec<?> spec;
    private final Forecast[] forecasts;
    private final double[][] sample;
    private final double[] row;
    private final double[] state;
    private final double[] variances = new double[2];
    private final double[] sums = new double[2];
    private final double[] summary;
    private final int cost;
    private int rounds;

    ScratchTicks(Filter scratch) {
        filter = (AbstractFilter) scratch;
        spec = filter.model().spec();
        sample = spec.hasDensity() ? filter.model().simulate(SAMPLE, 1) : waves(spec.columns());
        forecasts = new Forecast[] {
            filter.forecast(Vectors.unit(spec.assets(), 0)), filter.forecast(Vectors.filled(spec.assets(), -1))
        };
        row = new double[sample.length];
        state = new double[filter.model().stateNames().size()];
        summary = new double
                [filter instanceof Summarised quick && quick.prepareSummary(new int[] {1, 3, 2})
                        ? Summarised.WEIGHTS
                        : 0];
        cost = Math.ceilDiv(filter.stateLength(), CHEAP_STATE);
    }

    @Override
    public int cost() {
        return cost;
    }

    /** The first observations after a reset take branches of their own. */
    @Override
    public void prepare() {
        if (rounds % ROUNDS_BETWEEN_RESETS == ROUNDS_BETWEEN_RESETS - 1) {
            filter.reset();
        }
    }

    @Override
    public void round() {
        filter.offHeap.forgetUser();
        for (int tick = 0; tick < TICKS; tick++) {
            Vectors.row(sample, (rounds * TICKS + tick) % SAMPLE, row);
            row[spec.returnColumn(0)] *= tick == 10 || tick == 13 ? 300 : tick == 3 ? 0 : 1;
            if (tick == 4 || tick == 7) {
                filter.advance();
            }
            update(tick == 5 || tick == 13 ? 0.5 : tick == 8 ? 3000 : 1, tick % 3 == 0);
            // An update that follows a query finds some of its work done, and so takes other branches.
            if (tick % 4 != 1) {
                query(forecasts[tick % 3 % 2], tick % 8 == 0);
            }
        }
        rounds++;
    }

    private void update(double periods, boolean asRow) {
        if (!asRow && row.length == 1 && filter instanceof UnivariateFilter single) {
            var _ = periods == 1 ? single.update(row[0]) : single.updateOver(periods, row[0]);
        } else if (!asRow && filter instanceof BivariateFilter pair) {
            var _ = periods == 1 ? pair.update(row[0], row[1]) : pair.updateOver(periods, row[0], row[1]);
        } else {
            var _ = periods == 1 ? filter.observe(row) : filter.observeOver(periods, row);
        }
    }

    private void query(Forecast forecast, boolean thorough) {
        if (summary.length > 0 && thorough) {
            ((Summarised) filter).summarise(summary, 0, 0, 0);
        }
        double deviation = Math.sqrt(forecast.variance(1));
        forecast.cumulativeVariance(3);
        filter.filteredState(state);
        filter.logLikelihood();
        if (spec.hasDensity()) {
            forecast.valueAtRisk(0.99);
        }
        if (!thorough) {
            return;
        }
        forecast.mean();
        forecast.cumulativeMean(3);
        forecast.variance(3);
        forecast.simulated(3);
        forecast.termStructure(variances, sums);
        filter.correlation(0, spec.assets() - 1, 1);
        filter.predictedState(state);
        filter.observations();
        if (spec.hasDensity()) {
            forecast.expectedShortfall(0.975);
            forecast.quantile(0.7);
            forecast.cdf(deviation);
            forecast.logDensity(deviation);
        }
    }

    private static double[][] waves(int columns) {
        double[][] waves = new double[columns][SAMPLE];
        for (double[] wave : waves) {
            Arrays.setAll(wave, Math::sin);
        }
        return waves;
    }
}
