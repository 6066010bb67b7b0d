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
    /** On a grid, moves of one tick are at least as common as zeros, up to this share of all moves. */
    private static final double MOST_ONE_TICK_SHARE = 0.25;
    /** A low quantile of the moves' sizes over one three times as high is 1/3 without a grid, and 1 on one. */
    private static final double BUNCHED = 2.0 / 3;

    private PriceTick() {}

    /**
     * Fits the paper's density unless the prices are on a grid and their zeros are common or spoil it, or the user's
     * start or fixed values have a tick.
     */
    static <M extends Model> FitResult<M> fit(
            double[] returns,
            FitOptions options,
            Function<FitOptions, FitResult<M>> continuous,
            Function<FitOptions, FitResult<M>> ticked) {
        Optional<Boolean> startHasTick =
                options.warmStart().map(start -> start.parameters().containsKey("tick"));
        if (options.fixed().containsKey("tick") || startHasTick.orElse(false)) {
            return ticked.apply(options);
        }
        if (!onGrid(returns)) {
            return continuous.apply(options);
        }
        if (Samples.zeros(returns) >= MANY_ZEROS * returns.length) {
            return ticked.apply(withTickedStart(options, returns));
        }
        try {
            return continuous.apply(options);
        } catch (BadInputException refusal) {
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

    /** Tells zeros that rounding made from those of filled days or a stale feed, beside which no moves bunch. */
    private static boolean onGrid(double[] returns) {
        double[] sizes = sortedMoves(returns);
        int oneTick = oneTickMoves(returns, sizes.length);
        return oneTick >= 5 && (bunched(sizes, oneTick / 5) || bunched(sizes, oneTick / 3));
    }

    private static boolean bunched(double[] sizes, int rank) {
        return sizes[rank] >= BUNCHED * sizes[3 * rank];
    }

    /** Returns a low quantile of the moves' sizes, as the very smallest may be an odd quote. */
    static double of(double[] returns) {
        double[] sizes = sortedMoves(returns);
        return sizes.length == 0 ? 1 : sizes[oneTickMoves(returns, sizes.length) / 5];
    }

    private static int oneTickMoves(double[] returns, int moves) {
        return (int) (moves * Math.min(MOST_ONE_TICK_SHARE, (double) (returns.length - moves) / returns.length));
    }

    private static double[] sortedMoves(double[] returns) {
        return Arrays.stream(returns)
                .map(Math::abs)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
    }
}
