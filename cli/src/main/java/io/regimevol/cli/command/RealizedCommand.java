package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.cli.output.Csv;
import io.regimevol.cli.output.OutputFile;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.cli.quotes.BadTickFlag;
import io.regimevol.cli.quotes.CalendarFlags;
import io.regimevol.cli.quotes.DaySpool;
import io.regimevol.cli.quotes.QuoteCounts;
import io.regimevol.cli.quotes.QuoteFeed;
import io.regimevol.cli.quotes.QuoteFiles;
import io.regimevol.cli.quotes.QuoteWarnings;
import io.regimevol.internal.TimeSpans;
import io.regimevol.sampling.Grid;
import io.regimevol.sampling.GridSampler;
import io.regimevol.sampling.MovingAverage;
import io.regimevol.sampling.QuoteVerdict;
import io.regimevol.sampling.RealizedDay;
import io.regimevol.sampling.RealizedVolatility;
import io.regimevol.sampling.RealizedVolatility.DayVerdict;
import io.regimevol.sampling.RealizedVolatility.Pricing;
import io.regimevol.sampling.SeasonalProfile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Turns quotes into daily returns and realized variances. */
@Command(
        name = "realized",
        description = "Turn ticks or bars into each day's return and realized variance, as CSV.",
        footer = {
            "%nReturns are log returns in percent, and rv is in percent squared.",
            "%nExamples:",
            "  regimevol realized eurusd-ticks.csv.gz --interval 5m --zone America/New_York --day-end 17:00",
            "  regimevol realized ibm-trades.csv --zone America/New_York --hours 09:30-16:00 --drop-bad-ticks"
        })
public final class RealizedCommand implements Subcommand {
    @Option(names = "--interval", paramLabel = "SPAN", description = "The time between samples. Default: 5m.")
    private String interval = "5m";

    @Mixin
    private final CalendarFlags calendar = new CalendarFlags();

    @Mixin
    private final BadTickFlag badTicks = new BadTickFlag();

    @Option(
            names = "--max-holes",
            paramLabel = "SHARE",
            description = "Leave out a day with a larger share of samples far from any quote. Default: 0.5.")
    private @Nullable Double maxHoles;

    @Option(names = "--interpolate", description = "Interpolate between the quotes around each sample; looks ahead.")
    private boolean interpolate;

    @Option(names = "--ma4", description = "Sum the squared residuals of an MA(4) fitted to all the returns.")
    private boolean movingAverage;

    @Option(names = "--profile-out", paramLabel = "FILE", description = "Also write the intraday seasonal profile.")
    private @Nullable Path profileOut;

    @Option(names = "--intraday", description = "Print each interval's return instead.")
    private boolean intraday;

    @Option(names = "--profile", paramLabel = "FILE", description = "Take this seasonal profile out of those returns.")
    private @Nullable Path profile;

    @Mixin
    private QuoteFiles input;

    @Override
    public void run(Streams streams) throws IOException {
        Grid grid = Grid.every(TimeSpans.parse("--interval", interval), calendar.calendar());
        if (intraday && (movingAverage || interpolate || maxHoles != null || profileOut != null)) {
            throw new BadInputException(
                    "--intraday does not go with --ma4, --interpolate, --max-holes or --profile-out");
        }
        if (profile != null && !intraday) {
            throw new BadInputException("--profile needs --intraday; to estimate a profile, use --profile-out");
        }
        OutputFile.check("--profile-out", profileOut, input.paths());
        var warnings = new QuoteWarnings(streams, calendar.inputZone(), badTicks.policy());
        if (intraday) {
            printIntervals(grid, warnings, streams);
        } else {
            try (DaySpool spool = new DaySpool(movingAverage, grid.calendar().hasHours())) {
                printDays(grid, spool, warnings, streams);
            }
        }
    }

    private void printDays(Grid grid, DaySpool spool, QuoteWarnings warnings, Streams streams) throws IOException {
        var seasons = profileOut == null ? null : new SeasonalProfile.Estimator(grid);
        var bounce = new MovingAverage.Estimator();
        Consumer<RealizedDay> keep = day -> {
            if (input.selects(day.date())) {
                spool.add(day);
                if (seasons != null) {
                    seasons.add(day);
                }
                if (movingAverage) {
                    Arrays.stream(day.returns()).forEach(bounce::add);
                }
                if (day.isPartial()) {
                    streams.note("the quotes cover only a part of " + day.date() + ", so its rv is too low");
                }
            }
        };
        Pricing pricing = interpolate ? Pricing.INTERPOLATED : Pricing.LAST_QUOTE;
        var sampler = new RealizedVolatility(
                grid, pricing, maxHoles == null ? 0.5 : maxHoles, badTicks.policy(), warnings, keep);
        input.read(
                calendar.inputZone(),
                streams,
                new QuoteFeed(
                        (_, quote) -> sampler.accept(quote.epochNanos(), quote.bid(), quote.ask()),
                        () -> sampler.count(QuoteVerdict.LATE),
                        warnings));
        sampler.finish();
        warnings.summary().forEach(streams::note);
        report(sampler, streams);
        if (spool.days() == 0) {
            throw new BadInputException(
                    sampler.count(DayVerdict.KEPT) > 0
                            ? "no trading day lies between --from and --to"
                            : "no trading day has enough quotes; see --interval, --max-holes"
                                    + (sampler.outsideHours() > 0 ? ", --hours and --zone" : " and --weekend"));
        }
        MovingAverage filter = movingAverage ? bounce.estimate() : null;
        if (filter != null) {
            streams.note("MA(4): constant " + Table.number(filter.mean()) + ", coefficients "
                    + Arrays.stream(filter.coefficients())
                            .mapToObj(Table::number)
                            .collect(Collectors.joining(", ")));
        }
        if (profileOut != null && seasons != null) {
            seasons.estimate().write(profileOut);
            streams.note("wrote the seasonal profile of " + seasons.days() + " days to " + profileOut);
        }
        spool.print(streams.out(), filter);
    }

    private static void report(RealizedVolatility sampler, Streams streams) {
        streams.note(QuoteCounts.of(sampler::count, sampler.outsideHours()));
        streams.note("days: " + sampler.count(DayVerdict.KEPT) + " kept; left out: " + sampler.count(DayVerdict.WEEKEND)
                + " on weekends, " + sampler.count(DayVerdict.HOLIDAY) + " holidays, "
                + sampler.count(DayVerdict.HOLES) + " with too many holes");
        if (sampler.busyWeekendDays() > 0) {
            streams.note("warning: " + sampler.busyWeekendDays()
                    + " weekend days are full of quotes; see --zone, --day-end and --weekend");
        }
    }

    /** Prints the returns that a live filter would see, each scaled to one period of the model. */
    private void printIntervals(Grid grid, QuoteWarnings warnings, Streams streams) {
        SeasonalProfile seasons = profile == null ? null : SeasonalProfile.read(profile);
        Csv csv = new Csv(streams.out(), "time", "return");
        var sampler = new GridSampler(
                grid,
                1,
                GridSampler.defaultMaxGap(grid),
                badTicks.policy(),
                warnings,
                (from, to, intervals, returns) -> {
                    LocalDate date = grid.calendar().dateOf(to);
                    if (input.selects(date) && grid.calendar().isTradingDay(date)) {
                        double periods = seasons == null ? intervals : intervals * seasons.meanWeight(from, to);
                        csv.row(Instant.EPOCH.plusNanos(to), 100 * returns[0] / Math.sqrt(periods));
                    }
                });
        QuoteFeed.Sink sink = (asset, quote) -> sampler.accept(asset, quote.epochNanos(), quote.bid(), quote.ask());
        input.read(
                calendar.inputZone(), streams, new QuoteFeed(sink, () -> sampler.count(QuoteVerdict.LATE), warnings));
        sampler.finish();
        warnings.summary().forEach(streams::note);
        streams.note(QuoteCounts.of(sampler::count, sampler.outsideHours()));
    }
}
