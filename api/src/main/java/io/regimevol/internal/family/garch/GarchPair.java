package io.regimevol.internal.family.garch;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.shock.FeedbackSampler;
import io.regimevol.internal.spec.Dynamics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/** Two series' GARCH with a constant correlation, at given parameters. */
final class GarchPair implements Dynamics {
    private final List<GarchDynamics> series;
    private final PairState initial;

    GarchPair(GarchDynamics first, GarchDynamics second, double[] theta) {
        series = List.of(first, second);
        initial = new PairState(
                new GarchState(first.start),
                new GarchState(second.start),
                theta[first.start.recursion.index.names.indexOf("rho")]);
    }

    @Override
    public Filter newFilter(Model model) {
        return new PairFilter(model, initial);
    }

    @Override
    public OptionalDouble unconditionalVariance(int asset) {
        return series.get(asset).unconditionalVariance(0);
    }

    @Override
    public double[][] simulate(Model model, int periods, long seed) {
        RandomGenerator random = Seeds.stream(seed, 0);
        PairState pair = initial.copy();
        double[][] returns = new double[2][periods];
        for (int t = -FeedbackSampler.BURN_IN; t < periods; t++) {
            pair.draw(random);
            returns[0][Math.max(t, 0)] = pair.latest(0);
            returns[1][Math.max(t, 0)] = pair.latest(1);
        }
        return returns;
    }
}
