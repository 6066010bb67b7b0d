package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.cli.input.SeriesFlags;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.quotes.ReturnUnit;
import io.regimevol.cli.quotes.SampledFile;
import io.regimevol.cli.quotes.SamplingFlags;
import io.regimevol.internal.TimeSpans;
import io.regimevol.read.QuoteReader;
import io.regimevol.read.RequiredColumns;
import io.regimevol.read.ReturnSeries;
import io.regimevol.read.Source;
import io.regimevol.sampling.SamplingPlan;
import io.regimevol.store.SavedModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The data for some models: a file of prices or returns as it stands, or quotes sampled by the flags or a model's file. */
public final class ModelData {
    /** Enough of standard input to tell quotes from returns. */
    private static final int PEEK_BYTES = 1 << 18;

    /** A spacing may differ from a model's by this factor, as weekends and uneven ticks blur it. */
    private static final double SAME_SPACING = 1.5;

    private final SeriesFlags flags;
    private final SamplingFlags sampling;
    private final Set<RequiredColumns> needs;
    private final List<SavedModel> saved;
    private final Streams streams;
    private @Nullable SamplingPlan plan;
    private @Nullable ZoneId zone;

    /** {@code needs} has what each model reads, and {@code saved} those that come from files. */
    public ModelData(
            SeriesFlags flags,
            SamplingFlags sampling,
            Set<RequiredColumns> needs,
            List<SavedModel> saved,
            Streams streams) {
        this.flags = flags;
        this.sampling = sampling;
        this.needs = needs;
        this.saved = saved;
        this.streams = streams;
    }

    /** How the file was sampled, with its daily cycle; empty unless it held quotes. */
    Optional<SamplingPlan> plan() {
        return Optional.ofNullable(plan);
    }

    /** What a model file should record beyond the plan. */
    Map<String, String> notes() {
        return zone == null ? Map.of() : Map.of(SamplingFlags.INPUT_ZONE, zone.getId());
    }

    /**
     * Reads a file. For a fit, any daily cycle of quotes comes from as many first rows as {@code training} says; without
     * that, this is all that a saved model would have seen live.
     */
    public ReturnSeries read(String file, @Nullable ToIntFunction<ReturnSeries> training) {
        SavedModel sampled = saved.stream()
                .filter(model -> model.sampling().isPresent())
                .findFirst()
                .orElse(null);
        List<String> regressors = saved.stream()
                .map(DisplayNames::regressors)
                .filter(names -> !names.isEmpty())
                .findFirst()
                .orElse(List.of());
        Source source = Source.of(file, streams.in());
        boolean quotes = sampling.interval().isPresent();
        if (!quotes && sampled != null && !flags.rulesOutQuotes()) {
            Source start = source;
            if (file.equals("-")) {
                byte[] first = peek();
                start = Source.of(file, new ByteArrayInputStream(first));
                source = Source.of(file, new SequenceInputStream(new ByteArrayInputStream(first), streams.in()));
            }
            quotes = !QuoteReader.holdsNoQuotes(start, flags.options().withRegressors(flags.regressors(regressors)));
        }
        if (!quotes && sampling.isGiven()) {
            throw new BadInputException("the flags for sampling quotes, such as --zone and --hours, need --interval");
        }
        ReturnSeries series = quotes
                ? sample(source, sampled, flags.regressors(regressors), training)
                : flags.read(source, columnsOfRows(), regressors, streams);
        saved.forEach(model -> compare(model, series));
        return series;
    }

    private byte[] peek() {
        try {
            return streams.in().readNBytes(PEEK_BYTES);
        } catch (IOException e) {
            throw new BadInputException("standard input cannot be read: " + e.getMessage(), e);
        }
    }

    private RequiredColumns columnsOfRows() {
        if (needs.contains(RequiredColumns.RANGE) && needs.contains(RequiredColumns.REALIZED)) {
            throw new BadInputException(
                    "these models need both ranges and realized variance, which only quotes give; see --interval");
        }
        return Stream.of(
                        RequiredColumns.REALIZED,
                        RequiredColumns.TWO,
                        RequiredColumns.TWO_OR_MORE,
                        RequiredColumns.RANGE,
                        RequiredColumns.RANGE_IF_REAL,
                        RequiredColumns.AS_NAMED)
                .filter(needs::contains)
                .findFirst()
                .orElse(RequiredColumns.ONE);
    }

    private ReturnSeries sample(
            Source source,
            @Nullable SavedModel sampled,
            List<String> regressors,
            @Nullable ToIntFunction<ReturnSeries> training) {
        flags.requireFitForQuotes();
        SamplingPlan used = planOf(sampled);
        used = sampled == null && training != null ? used.withTradingDaysOnly(true) : used;
        zone = sampling.inputZone(sampled);
        boolean joint = needs.contains(RequiredColumns.TWO) || needs.contains(RequiredColumns.TWO_OR_MORE);
        List<Spec.Observed> columns = new ArrayList<>();
        if (needs.contains(RequiredColumns.REALIZED)) {
            columns.add(Spec.Observed.REALIZED_VARIANCE);
        }
        if (needs.contains(RequiredColumns.RANGE)) {
            columns.add(Spec.Observed.RANGE);
        }
        List<String> symbols =
                flags.symbols().isEmpty() && sampled != null ? DisplayNames.instruments(sampled) : flags.symbols();
        int assets = Math.max(joint ? 2 : 1, symbols.size());
        boolean rangeIfReal = columns.isEmpty() && assets == 1 && needs.contains(RequiredColumns.RANGE_IF_REAL);
        flags.requireUseOfRange(rangeIfReal || columns.contains(Spec.Observed.RANGE));
        columns.addAll(Collections.nCopies(assets, Spec.Observed.RETURN));
        columns.addAll(Collections.nCopies(regressors.size(), Spec.Observed.REGRESSOR));
        var request = new SampledFile.Request(used, zone, columns, rangeIfReal);
        SampledFile file = new SampledFile(
                request, source, flags.options().withRegressors(regressors), symbols, regressors, streams);
        if (training != null && saved.isEmpty() && used.profile().isEmpty() && !flags.keepsCycle()) {
            used = file.cycleOfFirst(training.applyAsInt(file.series(null)), streams)
                    .map(used::withProfile)
                    .orElse(used);
        }
        plan = used;
        return file.series(used.profile().orElse(null));
    }

    private SamplingPlan planOf(@Nullable SavedModel sampled) {
        SamplingPlan chosen;
        if (sampled == null) {
            chosen = sampling.plan(sampling.interval().orElseThrow());
        } else {
            SamplingPlan fitted = sampled.sampling().orElseThrow();
            Duration interval = fitted.grid().interval();
            if (!sampling.interval().orElse(interval).equals(interval)) {
                throw new BadInputException("the model was fitted at an interval of " + TimeSpans.format(interval)
                        + "; leave out --interval");
            }
            if (saved.stream().flatMap(model -> model.sampling().stream()).anyMatch(other -> !other.equals(fitted))) {
                throw new BadInputException(
                        "the saved models sample quotes differently, or have different daily cycles, so"
                                + " they would not be tested on the same returns");
            }
            chosen = sampling.plan(interval, fitted, streams);
        }
        if (flags.keepsCycle() && chosen.profile().isPresent()) {
            throw new BadInputException("--daily-cycle keep contradicts the daily cycle of the model or of --profile");
        }
        return chosen;
    }

    /** Names a spacing or a unit that is not the model's, which no likelihood would point out. */
    private void compare(SavedModel model, ReturnSeries series) {
        Duration fitted = FittedTo.interval(model).orElse(null);
        Duration found = series.spacing().orElse(null);
        if (fitted != null
                && found != null
                && Math.abs(Math.log((double) fitted.toMillis() / (double) found.toMillis()))
                        > Math.log(SAME_SPACING)) {
            streams.note("warning: the model was fitted to returns over " + TimeSpans.format(fitted)
                    + ", but these rows are " + TimeSpans.format(found)
                    + " apart, and each is taken as one of its periods");
        }
        ReturnUnit unit = FittedTo.unit(model).orElse(null);
        String seen = series.notes().getOrDefault("unit", "");
        if (unit != null && !unit.word().equals(seen) && seen.matches("percent|fraction")) {
            streams.note(
                    "warning: the model's unit seems to be " + unit.word() + ", and that of these returns " + seen);
        }
        if (plan == null && model.sampling().flatMap(SamplingPlan::profile).isPresent()) {
            streams.note(
                    "note: the file holds no quotes, so its returns are taken to be free of the model's daily cycle");
        }
    }
}
