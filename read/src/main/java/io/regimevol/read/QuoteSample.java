package io.regimevol.read;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.TimeSpans;
import io.regimevol.internal.Vectors;
import io.regimevol.read.internal.SampledRows;
import io.regimevol.sampling.CycleFinder;
import io.regimevol.sampling.Grid;
import io.regimevol.sampling.GridSampler;
import io.regimevol.sampling.QuoteAlerts;
import io.regimevol.sampling.SamplingPlan;
import io.regimevol.sampling.SeasonalProfile;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects the intervals of up to 20 million observations from quotes, through the sampler that the live engine runs,
 * and makes a series of them. Of the options, only the dates apply. For one thread.
 */
public final class QuoteSample {
    private final Grid grid;
    private final List<Spec.Observed> columns;
    private final SampledRows rows;
    private final GridSampler sampler;
    private final double[] lastPrices;

    /**
     * Creates an empty sample.
     *
     * @param zone the clock of the rows' labels, and of the dates that select them
     */
    public QuoteSample(
            SamplingPlan plan, List<Spec.Observed> columns, ReadOptions options, ZoneId zone, QuoteAlerts alerts) {
        this.columns = List.copyOf(columns);
        grid = plan.grid();
        rows = new SampledRows(grid, this.columns, zone, options.settings);
        lastPrices = Vectors.filled(columns.size(), Double.NaN);
        sampler = new GridSampler(plan, columns, alerts, this::add);
    }

    /** The sampler to offer the quotes to, and then to finish. */
    public GridSampler sampler() {
        return sampler;
    }

    /** The number of intervals kept. */
    public int size() {
        return rows.size();
    }

    /** A finder that has seen the first rows and no others, so that a backtest can keep its future out of the cycle. */
    public CycleFinder cycleOfFirst(int count) {
        Checks.range("the number of rows", count, 0, size());
        CycleFinder finder = new CycleFinder(grid);
        rows.showTo(finder, count);
        return finder;
    }

    /** The series, with one name for each column, and with a daily cycle taken out unless that is null. */
    public ReturnSeries series(List<String> names, @Nullable SeasonalProfile cycle) {
        if (size() == 0) {
            throw new BadInputException(
                    "the quotes complete no interval of " + TimeSpans.format(grid.interval()) + " on the chosen days");
        }
        Checks.range("the number of names", names.size(), columns.size(), columns.size());
        return new ReturnSeries(rows.finish(names, lastPrices, cycle));
    }

    private void add(long from, long to, double intervals, double[] row) {
        if (rows.add(from, to, intervals, row)) {
            for (int c = 0, asset = 0; c < lastPrices.length; c++) {
                lastPrices[c] = columns.get(c) == Spec.Observed.RETURN ? sampler.price(asset++) : Double.NaN;
            }
        }
    }
}
