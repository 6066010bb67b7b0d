package io.regimevol.internal.family.multifractal;

import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.shock.Categorical;
import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** One random path of a cascade's components. */
final class CascadePath {
    private final Cascade cascade;
    private final double[] transition;
    private final RandomGenerator random;
    private final int[] values;
    /** Each series' deviation in the latest period. */
    final double[] deviations;

    private CascadePath(Cascade cascade, double[] transition, int[] values, RandomGenerator random) {
        this.cascade = cascade;
        this.transition = transition;
        this.values = values;
        this.random = random;
        deviations = new double[2];
    }

    static CascadePath ergodic(Cascade cascade, RandomGenerator random) {
        double[] law = cascade.ergodicLaw();
        int count = cascade.lattice.values();
        int[] values = new int[cascade.structure.k()];
        for (int place = 0; place < values.length; place++) {
            double left = random.nextDouble() - law[place * count];
            while (left >= 0 && values[place] < count - 1) {
                left -= law[place * count + ++values[place]];
            }
        }
        return new CascadePath(cascade, cascade.transition(), values, random);
    }

    /** Draws returns, starting from the ergodic law. */
    static double[][] simulate(Cascade cascade, int periods, RandomGenerator random) {
        CascadePath path = ergodic(cascade, random);
        double rho = cascade.rho();
        double[][] returns = new double[cascade.structure.series()][periods];
        for (int t = 0; t < periods; t++) {
            path.step();
            double shock = random.nextGaussian();
            returns[0][t] = path.deviations[0] * shock;
            if (returns.length > 1) {
                returns[1][t] = path.deviations[1] * (rho * shock + Math.sqrt(1 - rho * rho) * random.nextGaussian());
            }
        }
        return returns;
    }

    /** Returns what draws paths from the states and their sum, as a chain exports them. */
    static Function<RandomGenerator, CascadePath> from(Cascade cascade, double[] exported) {
        Categorical states = new Categorical(Arrays.copyOf(exported, exported.length - 1));
        double[] transition = cascade.transition();
        return random -> {
            int state = states.quantile(random.nextDouble());
            int[] values = new int[cascade.structure.k()];
            Arrays.setAll(
                    values, place -> (state >> (place * cascade.structure.series())) & (cascade.lattice.values() - 1));
            return new CascadePath(cascade, transition, values, random);
        };
    }

    /** Returns a sampler of a portfolio's futures under normal errors. */
    static PathSampler sampler(Cascade cascade, double[] exported, double first, double second) {
        Function<RandomGenerator, CascadePath> paths = from(cascade, exported);
        return (horizon, random) -> {
            Checks.horizon(horizon);
            CascadePath path = paths.apply(random);
            double variance = 0;
            for (int h = 0; h < horizon; h++) {
                variance += path.nextVariance(first, second);
            }
            return PathSampler.Path.normal(0, variance);
        };
    }

    /** Moves a period on, and returns a portfolio's variance in it. */
    double nextVariance(double first, double second) {
        step();
        return portfolioVariance(first * deviations[0], second * deviations[1], cascade.rho());
    }

    /** Returns the variance of the sum of two positions with these signed deviations, in a form that stays positive. */
    static double portfolioVariance(double first, double second, double rho) {
        double along = first + rho * second;
        return along * along + (1 - rho) * (1 + rho) * second * second;
    }

    void step() {
        int series = cascade.structure.series();
        for (int place = 0; place < values.length; place++) {
            double draw = random.nextDouble();
            values[place] = series == 1 ? values[place] ^ (draw < transition[place] ? 1 : 0) : nextOfPair(place, draw);
        }
        for (int s = 0; s < series; s++) {
            double product = 1;
            for (int place = 0; place < values.length; place++) {
                product *= cascade.multiplier(s, place, values[place]);
            }
            deviations[s] = cascade.sigma(s) * Math.sqrt(product);
        }
    }

    private int nextOfPair(int place, double draw) {
        boolean same = values[place] == 0 || values[place] == 3;
        double toSame = transition[5 * place + (same ? 1 : 2)];
        double toApart = transition[5 * place + (same ? 3 : 4)];
        if (draw < 2 * toSame) {
            return draw < toSame ? 0 : 3;
        }
        if (draw < 2 * (toSame + toApart)) {
            return draw < 2 * toSame + toApart ? 1 : 2;
        }
        return values[place];
    }
}
