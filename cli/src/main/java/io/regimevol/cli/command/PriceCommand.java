package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.cli.quotes.ReturnUnit;
import io.regimevol.cli.report.PriceReport;
import io.regimevol.cli.report.TenorQuotes;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import io.regimevol.pricing.GarmanKohlhagen;
import io.regimevol.pricing.IntegratedVariance;
import io.regimevol.pricing.Market;
import io.regimevol.pricing.PathMixture;
import io.regimevol.pricing.Payoff;
import io.regimevol.pricing.PriceLaw;
import io.regimevol.pricing.Units;
import io.regimevol.read.ReturnSeries;
import io.regimevol.store.SavedModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prices currency options from the end of a file. */
@Command(
        name = "price",
        description = "Price European currency options on the model's volatility, from the end of a file.",
        footer = {
            "%nThe volatility follows the fitted, real-world dynamics, with no premium for volatility risk.",
            "Prices are in the domestic currency, for one unit of the foreign one.",
            "%nExamples:",
            "  regimevol price aaa.json simulated-pair.csv --column AAA --horizon 21 --foreign-rate 0.04",
            "  regimevol price aaa.json simulated-pair.csv --column AAA --tenors 5,21,63 --report aaa.html"
        })
public final class PriceCommand implements Subcommand {
    private static final int DEFAULT_PATHS = 50_000;
    private static final int DEFAULT_STEPS = 20_000_000;
    private static final int MAX_STRIKES = 100;
    private static final long MAX_VALUATIONS = 100_000_000;
    private static final double DAY_NANOS = 86_400e9;

    @Option(
            names = {"--horizon", "--expiry"},
            paramLabel = "H",
            description = "The model's periods to expiry. Default: 21.")
    private int horizon = 21;

    @Option(
            names = "--strike",
            split = ",",
            paramLabel = "K",
            description = "Up to 100 strikes. Default: the forward, and 1 and 2 deviations either side.")
    private List<Double> strikes = new ArrayList<>();

    @Option(names = "--type", split = ",", paramLabel = "call|put|straddle", description = "Default: all three.")
    private List<Payoff> payoffs = new ArrayList<>();

    @Option(names = "--spot", paramLabel = "S", description = "Default: the file's last price.")
    private @Nullable Double spot;

    @Option(
            names = "--domestic-rate",
            paramLabel = "R",
            description = "The rate of the currency that prices are in, continuous: 0.05 is 5%% a year. Default: 0.")
    private double domesticRate;

    @Option(names = "--foreign-rate", paramLabel = "R", description = "That of the other currency. Default: 0.")
    private double foreignRate;

    @Option(
            names = "--periods-per-year",
            paramLabel = "N",
            description = "Default: 252, 365, 52 or 12, as the file's dates suggest.")
    private @Nullable Double periodsPerYear;

    @Option(
            names = "--units",
            paramLabel = "percent|fraction",
            description = "The unit of a file of returns, and of a model not fitted to prices. Default: percent.")
    private @Nullable ReturnUnit unit;

    @Option(names = "--asset", paramLabel = "N", description = "Which of the model's assets, from 1. Default: 1.")
    private int asset = 1;

    @Option(
            names = "--paths",
            paramLabel = "N",
            description = "Paths for the mixture and for a model without exact prices, or 0. Default: up to 50,000.")
    private @Nullable Integer paths;

    @Option(names = "--seed", paramLabel = "S", description = "The seed of the paths. Default: 1.")
    private long seed = 1;

    @Mixin
    private DeskFlags desk;

    @Option(
            names = "--report",
            paramLabel = "OUT.html",
            description = "Write a page of the smile and the term structure.")
    private @Nullable Path report;

    @Option(names = "--json", description = "Print one JSON object at full precision.")
    private boolean json;

    @Mixin
    private ModelAndData input;

    @Override
    public void run(Streams streams) throws IOException {
        SavedModel saved = input.model();
        int drawn = checkedPaths(saved.spec());
        List<Integer> tenors = desk.tenors(saved.spec(), horizon, report != null);
        input.checkOutput("--report", report);
        ReturnSeries series = input.read(saved, streams);
        PriceUnits.requireReturns(saved, series);
        Workload.chooseBackend(saved.spec(), series.size() + Workload.exactLaw(tenors.getLast()));
        Model model = saved.model();
        PriceUnits priceUnits = new PriceUnits(
                saved, series, unit, periodsPerYear == null ? periodsPerYear(saved, series, streams) : periodsPerYear);
        Units units = priceUnits.ofModel();
        Market market = new Market(spot(series), domesticRate, foreignRate);
        GarmanKohlhagen formula = new GarmanKohlhagen(market, units.years(horizon));
        try (Filter filter = model.newFilter()) {
            VarianceCheck varianceCheck = new VarianceCheck(filter);
            priceUnits.checkDefault(asset - 1, varianceCheck.startingVariance(asset - 1), streams);
            ModelAndData.observeAll(filter, series, priceUnits.scale(), null);
            Forecast forecast = filter.forecast(Vectors.unit(model.spec().assets(), asset - 1));
            CycleAhead cycle = CycleAhead.of(saved, series);
            PriceSheet sheet = new PriceSheet(
                    formula, market, units, horizon, cycle.over(horizon) * IntegratedVariance.of(forecast, horizon));
            PathMixture mixture = drawn == 0
                    ? null
                    : PathMixture.draw(forecast.paths(), horizon, cycle.units(units, horizon), market, drawn, seed);
            ModelLaws laws = new ModelLaws(
                    forecast,
                    periods -> cycle.units(units, periods),
                    saved.spec().hasDensity() ? this::pathsAt : _ -> 0,
                    seed);
            PriceLaw law = desk.levelled(laws.at(horizon), horizon, horizon);
            sheet.use(law);
            for (double strike : strikes.isEmpty() ? sheet.usualStrikes() : strikes) {
                for (Payoff payoff : payoffs.isEmpty() ? List.of(Payoff.values()) : payoffs) {
                    sheet.add(payoff, strike, mixture);
                }
            }

            List<TenorQuotes> quotes = desk.quote(tenors, laws, horizon, law, market, report != null);
            sheet.addQuotes(quotes, desk.convention());

            List<String> warnings = new ArrayList<>();
            warnings.addAll(Warnings.ofFilter(filter, horizon));
            List<String> mismatches = priceUnits.scale() == 1 ? ModelAndData.unitWarnings(model, series) : List.of();
            for (String mismatch : mismatches) {
                warnings.add(mismatch + " (see --units)");
            }
            if (mismatches.isEmpty()) {
                warnings.addAll(varianceCheck.warnings(series, priceUnits.scale(), asset - 1, horizon));
            }
            warnings.addAll(priceUnits.warnings(asset - 1, sheet.volatility()));

            warnings.addAll(Warnings.ofFit(saved));
            if (report != null) {
                String name = DisplayNames.of(saved.spec());
                PriceReport.write(report, name, DisplayNames.of(series), sheet.notes(), warnings, quotes);
                streams.note("wrote " + report);
            }
            Warnings.follow(streams, warnings, () -> sheet.print(streams, json, drawn, seed, warnings));
        }
    }

    /** Checks every limit that needs no data, and returns the number of paths to draw. */
    private int checkedPaths(Spec<?> spec) {
        Checks.range("--horizon", horizon, 1, Forecast.MAX_HORIZON);
        Workload.checkHorizon(spec, horizon);
        Checks.range("--asset", asset, 1, spec.assets());
        Checks.range("the number of strikes", strikes.size(), 0, MAX_STRIKES);
        if (periodsPerYear != null) {
            // Making the formula checks the rates and the time to expiry.
            var _ = new GarmanKohlhagen(
                    new Market(1, domesticRate, foreignRate),
                    Units.percent(periodsPerYear).years(horizon));
        }
        int drawn = paths != null || spec.hasDensity() ? pathsAt(horizon) : 0;
        if (drawn != 0) {
            PathMixture.checkSize(horizon, drawn);
        }
        if ((long) drawn * strikes.size() > MAX_VALUATIONS) {
            throw new BadInputException("paths times strikes must be at most " + MAX_VALUATIONS);
        }
        return drawn;
    }

    private int pathsAt(int periods) {
        return paths != null ? paths : Math.min(DEFAULT_PATHS, DEFAULT_STEPS / periods);
    }

    private double spot(ReturnSeries series) {
        if (spot == null && !series.fromPrices()) {
            throw new BadInputException("the file holds returns, so give the price with --spot");
        }
        return spot == null ? series.lastPrice(series.holds().indexOf(Spec.Observed.RETURN) + asset - 1) : spot;
    }

    private static double periodsPerYear(SavedModel saved, ReturnSeries series, Streams streams) {
        if (saved.sampling().isPresent()) {
            return ModelAndData.periodsPerYear(saved.sampling().get());
        }
        if (!series.hasDates() || series.size() < 2) {
            streams.note("taking a period as one of 252 trading days a year; see --periods-per-year");
            return 252;
        }
        double[] days = IntStream.range(1, series.size())
                .mapToDouble(row -> (double) (series.epochNanos(row) - series.epochNanos(row - 1)) / DAY_NANOS)
                .sorted()
                .toArray();
        double usual = days[(days.length - 1) / 2];
        if (usual > 0.9 && usual < 1.1) {
            boolean tradesAtWeekends = days.length >= 14 && days[days.length * 9 / 10] < 1.1;
            return tradesAtWeekends ? 365 : 252;
        }
        if (usual > 6 && usual < 8) {
            return 52;
        }
        if (usual > 27 && usual < 33) {
            return 12;
        }
        throw new BadInputException("the rows are " + Table.number(usual) + " days apart, so give --periods-per-year");
    }
}
