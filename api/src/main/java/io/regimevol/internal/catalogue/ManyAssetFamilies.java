package io.regimevol.internal.catalogue;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.internal.model.Family;
import io.regimevol.internal.model.Options;
import io.regimevol.multi.FactorMsm;
import io.regimevol.multi.MultiMsm;
import io.regimevol.multi.Multipliers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

final class ManyAssetFamilies {
    static final List<Family> ALL = List.of(
            new Family(
                    "multi-msm",
                    "Multifractal of 1 to 100 assets, binomial or lognormal; by particles where the state is large",
                    List.of("assets", "k", "multipliers", "particles", "seed"),
                    ManyAssetFamilies::multi),
            new Family(
                    "factor-msm",
                    "Multifractal of 2 to 100 assets with common volatility factors",
                    List.of("assets", "k", "factors", "arrivals", "multipliers", "particles", "seed"),
                    ManyAssetFamilies::factor));

    private ManyAssetFamilies() {}

    private static Spec<?> multi(Options options) {
        int assets = options.integer("assets", 2);
        return MultiMsm.spec(
                assets,
                options.integer("k", assets == 1 ? 8 : 5),
                choice(options, "multipliers", Multipliers.values()),
                options.integer("particles", 0),
                seed(options));
    }

    private static Spec<?> factor(Options options) {
        int factors = options.integer("factors", 1);
        return FactorMsm.spec(
                options.integer("assets", Math.clamp(factors + 1L, 2, 100)),
                options.integer("k", 5),
                factors,
                choice(options, "arrivals", FactorMsm.Arrivals.values()),
                choice(options, "multipliers", Multipliers.values()),
                options.integer("particles", 0),
                seed(options));
    }

    /** The first choice is the default. */
    private static <E extends Enum<E>> E choice(Options options, String name, E[] choices) {
        List<String> words = Arrays.stream(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        return choices[words.indexOf(options.choice(name, words.getFirst(), words))];
    }

    private static long seed(Options options) {
        String text = options.text("seed", "1");
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw new BadInputException("option seed must be a whole number, not \"" + text + "\"", e);
        }
    }
}
