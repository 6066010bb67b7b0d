package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.cli.input.SeriesInput;
import io.regimevol.cli.output.OutputFile;
import io.regimevol.cli.output.Progress;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.cli.quotes.SamplingFlags;
import io.regimevol.internal.Vectors;
import io.regimevol.read.ReturnSeries;
import io.regimevol.sampling.SamplingPlan;
import io.regimevol.sampling.TradingCalendar;
import io.regimevol.store.ModelFile;
import io.regimevol.store.SavedModel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The mixin for MODEL.json and FILE. It reads the file for that model, and runs the model's filter over it. */
final class ModelAndData {
    // Percent against fractions is a factor of 100; no calm or crisis comes near 30.
    private static final double SUSPECT_SCALE = 30;
    // Near a unit root the starting variance means little, but such a model soon finds the level of the data.
    private static final double SUSPECT_SCALE_AT_END = 5;
    private static final int ROWS_PER_REPORT = 64;
    static final int SHORTEST_TO_JUDGE = 20;

    @Parameters(index = "0", paramLabel = "MODEL.json", description = "A model file.")
    private Path modelFile;

    @Mixin
    private SeriesInput input;

    @Mixin
    private SamplingFlags sampling;

    SavedModel model() {
        return ModelFile.readSaved(modelFile);
    }

    /** Refuses an output that cannot be written, or that would overwrite an input. */
    void checkOutput(String flag, @Nullable Path output) {
        OutputFile.check(
                flag,
                output,
                List.of(modelFile, Path.of(input.file())),
                input.flags().second());
    }

    /** Reads the columns that a model observes. */
    ReturnSeries read(SavedModel saved, Streams streams) {
        Spec<?> spec = saved.spec();
        ReturnSeries series = new ModelData(
                        input.flags(), sampling, Set.of(ModelChoice.columnsOf(spec)), List.of(saved), streams)
                .read(input.file(), null);
        ModelChoice.requireUse(List.of(spec), series);
        return series.observedBy(spec);
    }

    /** The intervals of a year's trading days. */
    static double periodsPerYear(SamplingPlan plan) {
        TradingCalendar calendar = plan.grid().calendar();
        long day = Duration.ofDays(1).toNanos();
        long session = calendar.opening()
                .map(open -> Math.floorMod(calendar.dayEnd().toNanoOfDay() - open.toNanoOfDay(), day))
                .orElse(day);
        return (calendar.weekend().isEmpty() ? 365 : 252)
                * Math.max(
                        1,
                        Math.rint((double) session
                                / (double) plan.grid().interval().toNanos()));
    }

    /**
     * Runs a filter over a whole series, with its gaps as the time that they span.
     *
     * @param scale the factor that takes the series' returns into the model's unit
     */
    static void observeAll(Filter filter, ReturnSeries series, double scale, @Nullable Progress progress) {
        if (!series.hasGaps() && scale == 1 && progress == null) {
            filter.observeAll(series.returns());
            return;
        }
        double[] values = new double[series.width()];
        for (int row = 0; row < series.size(); row++) {
            advanceTo(filter, series, row);
            observe(filter, series, row, scale, values);
            if (progress != null && row % ROWS_PER_REPORT == 0) {
                progress.update(row, "");
            }
        }
    }

    /** Lets the periods pass that have no return before a row. */
    static void advanceTo(Filter filter, ReturnSeries series, int row) {
        for (int period = series.unobservedBefore(row); period > 0; period--) {
            filter.advance();
        }
    }

    /** Observes one row over the periods that it spans, leaves it in {@code values}, and returns its log density. */
    static double observe(Filter filter, ReturnSeries series, int row, double scale, double[] values) {
        Spec<?> spec = filter.model().spec();
        for (int column = 0; column < values.length; column++) {
            values[column] = series.wholeValue(column, row)
                    * switch (spec.observes().get(column)) {
                        case RETURN -> scale;
                        case RANGE, REALIZED_VARIANCE -> scale * scale;
                        case REGRESSOR -> 1;
                    };
        }
        double periods = series.span(row);
        try {
            return periods == 1 ? filter.observe(values) : filter.observeOver(periods, values);
        } catch (BadInputException e) {
            throw new BadInputException("at " + series.label(row) + ": " + e.getMessage(), e);
        }
    }

    /** Warns where the returns seem to be in another unit than the model, which no likelihood would point out. */
    static List<String> unitWarnings(Model model, ReturnSeries series) {
        List<String> warnings = new ArrayList<>();
        Spec<?> spec = model.spec();
        if (series.size() < SHORTEST_TO_JUDGE || !spec.hasDensity()) {
            return warnings;
        }
        try (Filter filter = model.newFilter()) {
            double[] expected = Vectors.generate(spec.assets(), asset -> filter.covariance(asset, asset, 1));
            for (int asset = 0; asset < expected.length; asset++) {
                int column = spec.returnColumn(asset);
                double square = 0;
                for (int row = 0; row < series.size(); row++) {
                    square += series.value(column, row) * series.value(column, row) / series.size();
                }
                if (!apart(square, expected[asset], SUSPECT_SCALE)) {
                    continue;
                }
                if (filter.observations() == 0) {
                    observeAll(filter, series, 1, null);
                }
                if (apart(square, filter.covariance(asset, asset, 1), SUSPECT_SCALE_AT_END)) {
                    warnings.add("the returns of " + series.names().get(column) + " have a size of "
                            + Table.number(Math.sqrt(square)) + " where the model expects "
                            + Table.number(Math.sqrt(expected[asset]))
                            + "; are they in the unit that it was fitted in?");
                }
            }
        }
        return warnings;
    }

    private static boolean apart(double variance, double other, double scale) {
        return Math.max(variance, other) > scale * scale * Math.min(variance, other);
    }
}
