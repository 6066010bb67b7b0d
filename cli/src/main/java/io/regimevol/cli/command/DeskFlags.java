package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.Forecast;
import io.regimevol.Spec;
import io.regimevol.cli.report.TenorQuotes;
import io.regimevol.internal.Checks;
import io.regimevol.pricing.DeltaConvention;
import io.regimevol.pricing.Market;
import io.regimevol.pricing.PriceLaw;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code price} that ask for quotes by delta, and for the market's level. */
final class DeskFlags {
    private static final int MAX_TENORS = 32;

    /** A report's tenors by default, in periods, as far as they lie within so many horizons. */
    private static final List<Integer> LADDER = List.of(1, 2, 5, 10, 21, 42, 63, 126, 252);

    private static final int LADDER_REACH = 12;

    @Option(
            names = "--tenors",
            split = ",",
            paramLabel = "H",
            description = "Further expiries, in periods, at which to quote volatilities by delta.")
    private List<Integer> tenors = new ArrayList<>();

    @Option(
            names = "--delta",
            paramLabel = "spot|forward",
            description = "The hedge that a quoted delta is of. Default: spot.")
    private Hedge hedge = Hedge.SPOT;

    @Option(names = "--premium-adjusted", description = "Take the premium out of the quoted deltas.")
    private boolean premiumAdjusted;

    @Option(
            names = "--atm-volatility",
            split = ",",
            paramLabel = "[H=]V",
            description = "The market's at-the-money volatility at the horizon, or at tenor H: 0.1 is 10%% a year."
                    + " The model is scaled to it, and supplies only the shape.")
    private List<String> marketVolatilities = new ArrayList<>();

    private enum Hedge {
        SPOT,
        FORWARD
    }

    DeltaConvention convention() {
        if (hedge == Hedge.SPOT) {
            return premiumAdjusted ? DeltaConvention.SPOT_PREMIUM_ADJUSTED : DeltaConvention.SPOT;
        }
        return premiumAdjusted ? DeltaConvention.FORWARD_PREMIUM_ADJUSTED : DeltaConvention.FORWARD;
    }

    /** Checks the flags, and returns every tenor in ascending order, the horizon among them. */
    List<Integer> tenors(Spec<?> spec, int horizon, boolean forReport) {
        TreeSet<Integer> all = new TreeSet<>(tenors);
        all.addAll(levels(horizon).keySet());
        if (forReport && all.isEmpty()) {
            LADDER.stream().filter(tenor -> tenor <= LADDER_REACH * horizon).forEach(all::add);
        }
        all.add(horizon);
        Checks.range("the number of tenors", all.size(), 1, MAX_TENORS);
        for (int tenor : all) {
            Checks.range("a tenor", tenor, 1, Forecast.MAX_HORIZON);
            Workload.checkHorizon(spec, tenor);
        }
        return List.copyOf(all);
    }

    /** Scales a tenor's law to the market's volatility, if one was given. */
    @Nullable
    PriceLaw levelled(@Nullable PriceLaw law, int tenor, int horizon) {
        Double level = levels(horizon).get(tenor);
        return law == null || level == null ? law : law.scaleTo(level, convention());
    }

    /** Returns the quotes at each tenor, given the law at the horizon; none for a model that has no law. */
    List<TenorQuotes> quote(
            List<Integer> all,
            ModelLaws laws,
            int horizon,
            @Nullable PriceLaw atHorizon,
            Market market,
            boolean forReport) {
        if (atHorizon == null && !forReport && tenors.isEmpty() && marketVolatilities.isEmpty()) {
            return List.of();
        }
        List<TenorQuotes> quotes = new ArrayList<>();
        for (int tenor : all) {
            PriceLaw law = tenor == horizon ? atHorizon : levelled(laws.at(tenor), tenor, horizon);
            if (law == null) {
                throw new BadInputException(
                        "--tenors, --atm-volatility and --report need the law of the price, which takes"
                                + " a model with a density and, unless its prices are exact, --paths above 0");
            }
            quotes.add(TenorQuotes.of(
                    tenor, law, market, convention(), levels(horizon).containsKey(tenor), forReport));
        }
        return quotes;
    }

    private Map<Integer, Double> levels(int horizon) {
        Map<Integer, Double> levels = new HashMap<>();
        for (String text : marketVolatilities) {
            int split = text.indexOf('=');
            double tenor = split < 0 ? horizon : FlagNumbers.parse("--atm-volatility", text.substring(0, split));
            double volatility = FlagNumbers.parse("--atm-volatility", text.substring(split + 1));
            if (!(volatility >= 1e-6 && volatility <= 3)) {
                throw new BadInputException(
                        "--atm-volatility must be from 1e-6 to 3, where 0.1 is 10% a year, not " + volatility);
            }
            if (tenor != (int) tenor || levels.put((int) tenor, volatility) != null) {
                throw new BadInputException(
                        "--atm-volatility takes one volatility for each whole tenor, as in 5=0.09,21=0.1");
            }
        }
        return levels;
    }
}
