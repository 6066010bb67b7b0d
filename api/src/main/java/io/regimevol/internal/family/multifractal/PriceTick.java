package io.regimevol.internal.family.multifractal;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.Samples;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Decides whether a sample's zero returns call for a model of the price's tick, and infers that tick. */
final class PriceTick {
    private static final double MANY_ZEROS = 0.1;
    /** Where zeros are common, moves of one tick make up more than this share of the others. */
    private static final double ONE_TICK_SHARE = 0.05;

    private PriceTick() {}

    /** Fits the paper's density unless zeros are common or spoil it, or the user's start or fixed values have a tick. */
    static <M extends Model> FitResult<M> fit(
            double[] returns,
            FitOptions options,
            Function<FitOptions, FitResult<M>> continuous,
            Function<FitOptions, FitResult<M>> ticked) {
        int zeros = Samples.zeros(returns);
        Optional<Boolean> startHasTick =
                options.warmStart().map(start -> start.parameters().containsKey("tick"));
        if (options.fixed().containsKey("tick") || startHasTick.orElse(false)) {
            return ticked.apply(options);
        }
        if (zeros >= MANY_ZEROS * returns.length) {
            return ticked.apply(withTickedStart(options, returns));
        }
        try {
            return continuous.apply(options);
        } catch (BadInputException refusal) {
            if (zeros == 0) {
                throw refusal;
            }
            return ticked.apply(withTickedStart(options, returns));
        }
    }

    private static FitOptions withTickedStart(FitOptions options, double[] returns) {
        return options.warmStart()
                .filter(start -> start.spec().name().equals(CascadeStructure.SINGLE.name()))
                .map(start -> {
                    Map<String, Double> values = new HashMap<>(start.parameters());
                    values.put("tick", of(returns));
                    return options.withWarmStart(
                            start.spec().withOption("tick", "true").model(values));
                })
                .orElse(options);
    }

    /** Returns a low quantile of the moves' sizes, as the very smallest may be an odd quote. */
    static double of(double[] returns) {
        double[] sizes = Arrays.stream(returns)
                .map(Math::abs)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        return sizes.length == 0 ? 1 : sizes[(int) (ONE_TICK_SHARE * sizes.length)];
    }
}
