package io.regimevol.pricing;

import io.regimevol.BadInputException;
import io.regimevol.PathSampler;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.shock.MixtureSampler;
import io.regimevol.internal.shock.ScaledSampler;
import io.regimevol.internal.shock.SteppedSampler;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.random.RandomGenerator;

/** Draws prices under a model's whole dynamics, with each period's drift set so that the price is a martingale. */
final class MartingalePaths {
    /** The share of the last period's variance that is left as normal noise, so that a path has a density. */
    private static final double SMOOTHING = 0.01;

    private static final double WIDEST_DEVIATION = 1;
    private static final double NARROWEST_DEVIATION = 1e-100;

    /** Keeps these paths apart from those of a {@link PathMixture} with the same seed. */
    private static final long FIRST_STREAM = 1L << 32;

    private final int horizon;
    private final double[] logForwards;
    private final double[] deviations;

    private MartingalePaths(int horizon, int paths) {
        this.horizon = horizon;
        logForwards = new double[paths];
        deviations = new double[paths];
    }

    /** {@code scale} turns the model's returns into log returns. */
    static SimulatedPrice draw(PathSampler sampler, int horizon, double scale, int paths, long seed) {
        MartingalePaths drawn = new MartingalePaths(horizon, paths);
        Seeds.draw(paths, seed, FIRST_STREAM, drawn.source(sampler, scale));
        SimulatedPrice price = new SimulatedPrice(drawn.logForwards, drawn.deviations);
        if (!Double.isFinite(price.deviation())) {
            throw new BadInputException(
                    "the model's variance explodes within " + horizon + " periods, so it has no price");
        }
        return price;
    }

    /** Returns what writes one path at its place in the arrays. */
    private ObjIntConsumer<RandomGenerator> source(PathSampler sampler, double scale) {
        return switch (sampler) {
            case ScaledSampler scaled -> source(scaled.unit(), scale * scaled.weight());
            case MixtureSampler mixture -> {
                List<ObjIntConsumer<RandomGenerator>> members = mixture.members().stream()
                        .map(member -> source(member, scale))
                        .toList();
                yield (random, path) ->
                        members.get(random.nextInt(members.size())).accept(random, path);
            }
            case SteppedSampler stepped -> {
                TruncatedError errors = new TruncatedError(stepped.law());
                yield (random, path) -> step(stepped, errors, scale, path, random);
            }
            default -> (random, path) -> integrate(sampler.draw(horizon, random), scale, path);
        };
    }

    /** Where shocks do not feed back none is drawn, as the log price is normal given the variances. */
    private void integrate(PathSampler.Path drawn, double scale, int path) {
        if (drawn.degreesOfFreedom() != Double.POSITIVE_INFINITY) {
            throw new BadInputException("paths with t errors can be priced only from a forecast's own sampler");
        }
        deviations[path] = Math.max(Math.abs(scale) * Math.sqrt(drawn.integratedVariance()), NARROWEST_DEVIATION);
    }

    private void step(SteppedSampler sampler, TruncatedError errors, double scale, int path, RandomGenerator random) {
        SteppedSampler.Steps steps = sampler.start(random);
        double logPrice = 0;
        for (int period = 1; period <= horizon; period++) {
            double variance = steps.drawVariance(random);
            double deviation = Math.clamp(scale * Math.sqrt(variance), -WIDEST_DEVIATION, WIDEST_DEVIATION);
            if (period == horizon) {
                double undrawn = errors.isNormal() ? 1 : SMOOTHING;
                deviations[path] = Math.max(Math.abs(deviation) * Math.sqrt(undrawn), NARROWEST_DEVIATION);
                deviation *= Math.sqrt(1 - undrawn);
            }
            logPrice += errors.logReturn(deviation, steps.drawError(sampler.law(), variance, random));
        }
        logForwards[path] = logPrice;
    }
}
