package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.cli.output.Json;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.pricing.GarmanKohlhagen;
import io.regimevol.pricing.Market;
import io.regimevol.pricing.PathMixture;
import io.regimevol.pricing.Payoff;
import io.regimevol.pricing.Units;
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
    private final double volatility;
    private final Map<String, Object> facts = new LinkedHashMap<>();
    private final List<Map<String, Object>> options = new ArrayList<>();

    PriceSheet(GarmanKohlhagen formula, Market market, Units units, int horizon, double variance) {
        if (!(variance > 0 && Double.isFinite(variance))) {
            throw new BadInputException("the model's variance to expiry is " + variance + ", which gives no price");
        }
        this.formula = formula;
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
        options.add(option);
    }

    void print(Streams streams, boolean json, int paths, long seed, Warnings warnings) {
        Map<String, Object> result = new LinkedHashMap<>(facts);
        result.put("paths", paths);
        result.put("seed", seed);
        if (json) {
            result.put("options", options);
            result.put("notes", List.of(NOTE));
            result.put("warnings", warnings.list());
            Json.print(streams.out(), result);
            return;
        }
        Table header = new Table();
        result.forEach((key, value) -> header.row(words(key), value));
        header.print(streams.out());
        streams.out().append('\n');
        Table table = new Table(
                options.getFirst().keySet().stream().map(PriceSheet::words).toArray(String[]::new));
        options.forEach(option -> table.row(option.values().toArray()));
        table.print(streams.out());
        streams.out()
                .append("\nRates and volatilities are yearly fractions: 0.1 is 10%. Vega is for a change of 1.\n")
                .append(NOTE + "\n");
        warnings.printBelowTable(streams);
    }

    private static String words(String key) {
        return key.replaceAll("[A-Z]", " $0").toLowerCase(Locale.ROOT);
    }
}
