package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.cli.report.TenorQuotes;
import io.regimevol.internal.Json;
import io.regimevol.internal.Spelling;
import io.regimevol.pricing.DeltaConvention;
import io.regimevol.pricing.GarmanKohlhagen;
import io.regimevol.pricing.Market;
import io.regimevol.pricing.PathMixture;
import io.regimevol.pricing.Payoff;
import io.regimevol.pricing.PriceLaw;
import io.regimevol.pricing.Smile;
import io.regimevol.pricing.Units;
import io.regimevol.pricing.Valuation;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@code price} prints. */
final class PriceSheet {
    private static final String NOTE =
            "These use the fitted, real-world dynamics, with no premium for volatility risk.";

    private final GarmanKohlhagen formula;
    private final Market market;
    private final double volatility;
    private final Map<String, Object> facts = new LinkedHashMap<>();
    private final List<Map<String, Object>> options = new ArrayList<>();
    private final List<String> notes = new ArrayList<>(List.of(NOTE));
    private List<TenorQuotes> quotes = List.of();
    private @Nullable PriceLaw law;

    PriceSheet(GarmanKohlhagen formula, Market market, Units units, int horizon, double variance) {
        if (!(variance > 0 && Double.isFinite(variance))) {
            throw new BadInputException("the model's variance to expiry is " + variance + ", which gives no price");
        }
        this.formula = formula;
        this.market = market;
        volatility = units.annualVolatility(variance, horizon);
        facts.put("spot", market.spot());
        facts.put("forward", formula.forward());
        facts.put("domesticRate", market.domesticRate());
        facts.put("foreignRate", market.foreignRate());
        facts.put("horizon", horizon);
        facts.put("periodsPerYear", units.periodsPerYear());
        facts.put("years", formula.years());
        facts.put("returnScale", units.returnScale());
        facts.put("cumulativeVariance", variance);
        facts.put("volatility", volatility);
    }

    double volatility() {
        return volatility;
    }

    List<Double> usualStrikes() {
        double deviation = volatility * Math.sqrt(formula.years());
        return IntStream.rangeClosed(-2, 2)
                .mapToObj(z -> formula.forward() * Math.exp(z * deviation))
                .toList();
    }

    /** Takes the law under the model's whole dynamics, if there is one, before any option is added. */
    void use(@Nullable PriceLaw itsLaw) {
        law = itsLaw;
        if (itsLaw != null) {
            facts.put("modelMethod", itsLaw.isSimulated() ? "simulated" : "exact");
        }
    }

    void addQuotes(List<TenorQuotes> byTenor, DeltaConvention convention) {
        quotes = byTenor;
        if (!quotes.isEmpty()) {
            facts.put("deltaConvention", Spelling.word(convention));
        }
        if (quotes.stream().anyMatch(TenorQuotes::simulated)) {
            notes.add(
                    "The model's figures are simulated, so a small risk reversal may be noise. An error that is not normal"
                            + " moves the price by at most " + (int) PriceLaw.MAX_ERROR + " deviations.");
        }
        if (quotes.stream().anyMatch(TenorQuotes::scaled)) {
            notes.add(
                    "Where a market volatility is given, the model's figures are scaled to it; the formula's and the mixture's are not.");
        }
    }

    List<String> notes() {
        return notes;
    }

    void add(Payoff payoff, double strike, @Nullable PathMixture mixture) {
        Map<String, Object> option = new LinkedHashMap<>();
        option.put("type", payoff.name().toLowerCase(Locale.ROOT));
        option.put("strike", strike);
        option.put("price", formula.price(payoff, strike, volatility));
        option.put("delta", formula.delta(payoff, strike, volatility));
        option.put("vega", formula.vega(payoff, strike, volatility));
        if (mixture != null) {
            PathMixture.Value value = mixture.value(payoff, strike);
            option.put("mixturePrice", value.price());
            option.put("standardError", value.standardError());
            option.put("mixtureDelta", value.delta());
            option.put("impliedVolatility", value.impliedVolatility());
        }
        if (law != null) {
            addModel(option, law, payoff, strike);
        }
        options.add(option);
    }

    private void addModel(Map<String, Object> option, PriceLaw itsLaw, Payoff payoff, double strike) {
        Smile smile = itsLaw.smile(market.spot(), market.domesticRate(), market.foreignRate());
        Valuation value = smile.value(payoff, strike);
        option.put("modelPrice", value.price());
        if (itsLaw.isSimulated()) {
            option.put("modelStandardError", value.standardError());
        }
        option.put("modelDelta", value.delta());
        option.put("modelGamma", value.gamma());
        option.put("modelVega", value.vega());
        option.put("modelImpliedVolatility", value.impliedVolatility());
        option.put(
                "modelDigital",
                payoff == Payoff.STRADDLE
                        ? Double.NaN
                        : smile.digital(payoff, strike).price());
    }

    void print(Streams streams, boolean json, int paths, long seed, List<String> warnings) {
        Map<String, Object> result = new LinkedHashMap<>(facts);
        result.put("paths", paths);
        result.put("seed", seed);
        if (json) {
            result.put("options", options);
            result.put("quotes", quotes.stream().map(TenorQuotes::facts).toList());
            result.put("notes", notes);
            result.put("warnings", warnings);
            Json.print(streams.out(), result);
            return;
        }
        Table header = new Table();
        result.forEach((key, value) -> header.row(words(key), value));
        header.print(streams.out());
        printOptions(streams.out(), false);
        if (law != null) {
            streams.out().append("\nUnder the model's whole dynamics:");
            printOptions(streams.out(), true);
            streams.out().append("\nBy delta, with the strikes:\n");
            Table.of(TenorQuotes.rows(quotes)).print(streams.out());
        }
        streams.out()
                .append(
                        "\nRates and volatilities are yearly fractions, unless marked %: 0.1 is 10%. Vega is for a change of 1.\n");
        notes.forEach(note -> streams.out().append(note).append('\n'));
        Warnings.printBelowTable(streams, warnings);
    }

    /** Prints either the model's columns or the others, as all of them would not fit on a line. */
    private void printOptions(PrintWriter out, boolean ofModel) {
        List<String> keys = options.getFirst().keySet().stream()
                .filter(key -> key.equals("type") || key.equals("strike") || key.startsWith("model") == ofModel)
                .toList();
        Table table = new Table(
                keys.stream().map(key -> words(key).replace("model ", "")).toArray(String[]::new));
        options.forEach(option -> table.row(keys.stream().map(option::get).toArray()));
        out.append('\n');
        table.print(out);
    }

    private static String words(String key) {
        return key.replaceAll("[A-Z]", " $0").toLowerCase(Locale.ROOT);
    }
}
