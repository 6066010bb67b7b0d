package io.regimevol.pricing;

import io.regimevol.BadInputException;
import io.regimevol.PathSampler;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.Workers;
import io.regimevol.internal.shock.MixtureSampler;
import io.regimevol.internal.shock.ScaledSampler;
import io.regimevol.internal.shock.SteppedSampler;
import java.util.List;
import java.util.random.RandomGenerator;

/** Draws prices under a model's whole dynamics, with each period's drift set so that the price is a martingale. */
final class MartingalePaths {
    private static final int BLOCK = 1024;

    /** The share of the last period's variance that is left as normal noise, so that a path has a density. */
    private static final double SMOOTHING = 0.01;

    private static final double WIDEST_DEVIATION = 1;
    private static final double NARROWEST_DEVIATION = 1e-100;

    /** Keeps these paths apart from those of a {@link PathMixture} with the same seed. */
    private static final long FIRST_STREAM = 1L << 32;

    /** Writes one path at its place in the arrays. */
    private interface Source {
        void draw(int path, RandomGenerator random);
    }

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
        Source source = drawn.source(sampler, scale);
        Workers.run(Math.ceilDiv(paths, BLOCK), Runtime.getRuntime().availableProcessors(), (block, _) -> {
            RandomGenerator random = Seeds.stream(seed, FIRST_STREAM + block);
            for (int path = block * BLOCK; path < Math.min(paths, (block + 1) * BLOCK); path++) {
                source.draw(path, random);
            }
        });
        SimulatedPrice price = new SimulatedPrice(drawn.logForwards, drawn.deviations);
        if (!Double.isFinite(price.deviation())) {
            throw new BadInputException(
                    "the model's variance explodes within " + horizon + " periods, so it has no price");
        }
        return price;
    }

    private Source source(PathSampler sampler, double scale) {
        return switch (sampler) {
            case ScaledSampler scaled -> source(scaled.unit(), scale * scaled.weight());
            case MixtureSampler mixture -> {
                List<Source> members = mixture.members().stream()
                        .map(member -> source(member, scale))
                        .toList();
                yield (path, random) ->
                        members.get(random.nextInt(members.size())).draw(path, random);
            }
            case SteppedSampler stepped -> {
                TruncatedError errors = new TruncatedError(stepped.law());
                yield (path, random) -> step(stepped.start(random), errors, scale, path, random);
            }
            default -> (path, random) -> integrate(sampler.draw(horizon, random), scale, path);
        };
    }

    /** Where shocks do not feed back none is drawn, as the log price is normal given the variances. */
    private void integrate(PathSampler.Path drawn, double scale, int path) {
        if (drawn.degreesOfFreedom() != Double.POSITIVE_INFINITY) {
            throw new BadInputException("paths with t errors can be priced only from a forecast's own sampler");
        }
        deviations[path] = Math.max(Math.abs(scale) * Math.sqrt(drawn.integratedVariance()), NARROWEST_DEVIATION);
    }

    private void step(
            SteppedSampler.Steps steps, TruncatedError errors, double scale, int path, RandomGenerator random) {
        double logPrice = 0;
        for (int period = 1; period <= horizon; period++) {
            double variance = steps.drawVariance(random);
            double deviation = Math.clamp(scale * Math.sqrt(variance), -WIDEST_DEVIATION, WIDEST_DEVIATION);
            if (period == horizon) {
                double undrawn = errors.isNormal() ? 1 : SMOOTHING;
                deviations[path] = Math.max(Math.abs(deviation) * Math.sqrt(undrawn), NARROWEST_DEVIATION);
                deviation *= Math.sqrt(1 - undrawn);
            }
            logPrice += errors.logReturn(deviation, steps.drawError(variance, random));
        }
        logForwards[path] = logPrice;
    }
}
