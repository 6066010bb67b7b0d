package io.regimevol.internal.family.multifractal;

import io.regimevol.internal.Seeds;
import io.regimevol.internal.shock.FeedbackSampler;
import io.regimevol.internal.shock.GammaDraws;
import io.regimevol.internal.shock.ShockLaw;
import io.regimevol.internal.shock.SphericalLaw;
import io.regimevol.kernel.math.Exp;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One future of a portfolio under {@link Extensions}. A drifting level stays where it is, as it does in forecasts. */
final class ExtendedFuture implements FeedbackSampler.Future {
    private final Function<RandomGenerator, CascadePath> paths;
    private final VarianceFactor factor;
    private final double first;
    private final double second;
    private @Nullable CascadePath path;

    ExtendedFuture(Function<RandomGenerator, CascadePath> paths, VarianceFactor factor, double first, double second) {
        this.paths = paths;
        this.factor = factor;
        this.first = first;
        this.second = second;
    }

    @Override
    public double drawVariance(RandomGenerator random) {
        path = path == null ? paths.apply(random) : path;
        double log = factor.log();
        return path.nextVariance(first, second) * (log == 0 ? 1 : Exp.of(log));
    }

    @Override
    public double mean() {
        return 0;
    }

    @Override
    public void observe(double value, double shock) {
        if (factor.leverage != 0) {
            factor.moveLeverage(1, value);
        }
    }

    /** Draws a sample that begins as a new filter does. Under a tick, a return within half of it is zero. */
    static double[][] simulate(Cascade cascade, int periods, long seed) {
        RandomGenerator random = Seeds.stream(seed, 0);
        CascadePath path = CascadePath.ergodic(cascade, random);
        Extensions extensions = cascade.structure.extensions();
        double[] added = cascade.added();
        ShockLaw law = extensions.shocks().at(added, 0);
        VarianceFactor factor = new VarianceFactor(extensions, added);
        RandomGenerator gammas = Seeds.stream(random.nextLong(), 0);
        double[][] columns = new double[cascade.structure.observes().size()][periods];
        for (int t = 0; t < periods; t++) {
            path.step();
            if (cascade.structure.series() == 2) {
                double radius = ((SphericalLaw) law).drawRadius(random);
                double angle = 2 * Math.PI * random.nextDouble();
                columns[0][t] = path.deviations[0] * radius * Math.cos(angle);
                columns[1][t] = path.deviations[1] * radius * Math.cos(angle - Math.acos(cascade.rho()));
                continue;
            }
            double deviation = path.deviations[0] * Math.exp(0.5 * factor.log());
            double value = deviation * law.draw(random);
            value = extensions.hasTick() && Math.abs(value) < added[extensions.tickAt()] / 2 ? 0 : value;
            columns[columns.length - 1][t] = value;
            factor.observe(1, value);
            if (extensions.hasMeasure()) {
                double shape = added[extensions.measureAt() + 1];
                columns[0][t] =
                        added[extensions.measureAt()] * deviation * deviation * GammaDraws.draw(shape, gammas) / shape;
            }
        }
        return columns;
    }
}
