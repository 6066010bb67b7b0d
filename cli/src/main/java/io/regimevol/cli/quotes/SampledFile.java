package io.regimevol.cli.quotes;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.internal.TimeSpans;
import io.regimevol.read.QuoteReader;
import io.regimevol.read.QuoteSample;
import io.regimevol.read.ReadOptions;
import io.regimevol.read.ReturnSeries;
import io.regimevol.read.Source;
import io.regimevol.sampling.CycleFinder;
import io.regimevol.sampling.GridSampler;
import io.regimevol.sampling.QuoteAlerts;
import io.regimevol.sampling.QuoteVerdict;
import io.regimevol.sampling.SamplingPlan;
import io.regimevol.sampling.SeasonalProfile;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file of quotes or bars, sampled as {@code stream} would sample it. */
public final class SampledFile {
    /**
     * What to make of the quotes.
     *
     * @param columns what the models observe
     * @param rangeIfReal whether to add the range, if the quotes show more of it than the returns do
     */
    public record Request(SamplingPlan plan, ZoneId zone, List<Spec.Observed> columns, boolean rangeIfReal) {}

    /** Of the intervals, how many must have a range for the ranges to be real. */
    private static final double MOVING = 0.9;

    private final Request request;
    private final AssetMapping instruments;
    private final List<String> regressors;
    private final List<QuoteSample> samples = new ArrayList<>();
    private List<Spec.Observed> columns;
    private QuoteSample sample;
    private String priceName = "";
    private final long[] lastTimes;
    private long steps;
    private long fineSteps;

    public SampledFile(
            Request request,
            Source source,
            ReadOptions options,
            List<String> symbols,
            List<String> regressors,
            Streams streams) {
        this.request = request;
        this.regressors = regressors;
        columns = request.columns();
        int assets = Collections.frequency(columns, Spec.Observed.RETURN);
        instruments = new AssetMapping(assets, symbols);
        lastTimes = new long[assets];
        QuoteWarnings warnings =
                new QuoteWarnings(streams, request.zone(), request.plan().badTicks());
        sample = addSample(columns, options, warnings);
        // A still interval joins the next only where a range is observed, so the two samples may differ in their rows.
        List<Spec.Observed> withRange =
                Stream.concat(Stream.of(Spec.Observed.RANGE), columns.stream()).toList();
        QuoteSample ranged = request.rangeIfReal() ? addSample(withRange, options, QuoteAlerts.NONE) : sample;
        GridSampler sampler = sample.sampler();
        new QuoteFeed(this::take, () -> sampler.count(QuoteVerdict.LATE), warnings)
                .read(source, options, request.zone(), instruments, streams);
        samples.forEach(each -> each.sampler().finish());
        instruments.notes().forEach(streams::note);
        warnings.summary().forEach(streams::note);
        requireFineRows(source);
        if (request.rangeIfReal() && ranged.size() > MOVING * sample.size() && showsRanges(ranged, withRange)) {
            sample = ranged;
            columns = withRange;
        } else if (columns.contains(Spec.Observed.RANGE) && !showsRanges(sample, columns)) {
            throw new BadInputException(
                    source.name() + ": there are no real ranges, as most intervals show no price beyond"
                            + " their two ends; choose a longer --interval, or name a bar's columns with --high-low");
        }
        streams.note(QuoteCounts.of(sampler::count, sampler.outsideHours()) + "; intervals of "
                + TimeSpans.format(request.plan().grid().interval()) + ": " + sample.size()
                + (sample.sampler().onClosedDays() == 0
                        ? ""
                        : ", and " + sample.sampler().onClosedDays()
                                + " left out on the days of --weekend and --holidays"));
    }

    private QuoteSample addSample(List<Spec.Observed> observed, ReadOptions options, QuoteAlerts alerts) {
        samples.add(new QuoteSample(request.plan(), observed, options, request.zone(), alerts));
        return samples.getLast();
    }

    /** The series, with a daily cycle taken out unless that is null. */
    public ReturnSeries series(@Nullable SeasonalProfile cycle) {
        return sample.series(names(columns), cycle);
    }

    /** The daily cycle that the first rows show, if any; it says what it found. */
    public Optional<SeasonalProfile> cycleOfFirst(int rows, Streams streams) {
        if (request.plan().grid().interval().toDays() > 0) {
            return Optional.empty();
        }
        CycleFinder finder;
        try {
            finder = sample.cycleOfFirst(rows);
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + "; choose another --interval, or give --daily-cycle keep", e);
        }
        Optional<SeasonalProfile> cycle = finder.find();
        String days = finder.days() + " whole day" + (finder.days() == 1 ? "" : "s")
                + (rows < sample.size() ? " of the training sample" : "");
        streams.note(cycle.map(found -> Arrays.stream(found.weights()).summaryStatistics())
                .map(weights -> "took out the daily cycle of " + days + ", whose variance runs from "
                        + Table.fixed(weights.getMin(), 2) + " to " + Table.fixed(weights.getMax(), 2)
                        + " times the mean")
                .orElse("no daily cycle stands out in " + days
                        + ", so none is taken out; --profile FILE supplies one"));
        return cycle;
    }

    private void take(int asset, QuoteReader quote) {
        long time = quote.epochNanos();
        priceName = priceName.isEmpty() ? quote.description() : priceName;
        if (time > lastTimes[asset]) {
            steps++;
            fineSteps += (time - lastTimes[asset]) / 1.5
                            < request.plan().grid().interval().toNanos()
                    ? 1
                    : 0;
        }
        lastTimes[asset] = time;
        for (int s = 0; s < samples.size(); s++) {
            GridSampler sampler = samples.get(s).sampler();
            QuoteVerdict verdict = quote.isBar() && (s > 0 || columns.contains(Spec.Observed.RANGE))
                    ? sampler.acceptBar(asset, time, quote.high(), quote.low(), quote.bid())
                    : sampler.accept(asset, time, quote.bid(), quote.ask());
            for (int i = 0; i < regressors.size() && verdict == QuoteVerdict.ACCEPTED; i++) {
                if (!Double.isNaN(quote.regressor(i))) {
                    sampler.setRegressor(i, time, quote.regressor(i));
                }
            }
        }
    }

    /** Daily closes would pass for a thin market, and give a model of minutes a zero for nearly every one. */
    private void requireFineRows(Source source) {
        if (steps > 10 && 100 * fineSteps < steps) {
            throw new BadInputException(source.name() + ": its rows are further apart than the interval of "
                    + TimeSpans.format(request.plan().grid().interval()) + ", so it cannot be sampled that often");
        }
    }

    private boolean showsRanges(QuoteSample candidate, List<Spec.Observed> holds) {
        ReturnSeries series = candidate.series(names(holds), null);
        int wider = 0;
        for (int row = 0; row < series.size(); row++) {
            double move = series.value(holds.indexOf(Spec.Observed.RETURN), row);
            wider += 4 * Math.log(2) * series.value(holds.indexOf(Spec.Observed.RANGE), row) > move * move * (1 + 1e-6)
                    ? 1
                    : 0;
        }
        return 2 * wider > series.size();
    }

    private List<String> names(List<Spec.Observed> holds) {
        List<String> names = new ArrayList<>();
        holds.stream()
                .takeWhile(kind -> kind != Spec.Observed.RETURN)
                .forEach(kind -> names.add(kind == Spec.Observed.RANGE ? "range" : "rv"));
        names.addAll(
                instruments.names().size() == lastTimes.length
                        ? instruments.names()
                        : Collections.nCopies(lastTimes.length, priceName));
        names.addAll(regressors);
        return names;
    }
}
