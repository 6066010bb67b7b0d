package io.regimevol.internal.family.multifractal.cloud;

import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.shock.Categorical;
import io.regimevol.kernel.particle.ParticleCloud;
import java.util.random.RandomGenerator;

/** One history of the hidden state, drawn a period at a time. */
public final class Trajectory {
    private final CloudModel structure;
    private final double[][] values;
    private final double[] deviations;

    private Trajectory(CloudModel structure) {
        this.structure = structure;
        values = new double[structure.chains.frequencies()][structure.chains.count()];
        deviations = new double[structure.assets()];
    }

    /** Draws returns from the stationary model, one array per asset. */
    public static double[][] simulate(CloudModel structure, int periods, long seed) {
        RandomGenerator random = Seeds.stream(seed, 0);
        Trajectory path = new Trajectory(structure);
        for (int i = 0; i < path.values.length; i++) {
            structure.chains.drawErgodic(i, path.values[i], random);
        }
        double[][] returns = new double[structure.assets()][periods];
        double[] shocks = new double[structure.assets()];
        for (int t = 0; t < periods; t++) {
            path.step(random, t == 0);
            for (int n = 0; n < shocks.length; n++) {
                shocks[n] = random.nextGaussian();
                for (int p = 0; p <= n; p++) {
                    returns[n][t] += path.deviations[n] * structure.root[n][p] * shocks[p];
                }
            }
        }
        return returns;
    }

    /** Returns a sampler of a portfolio's futures, each from a particle of a copy of the cloud (section 8.5). */
    static PathSampler sampler(CloudModel structure, ParticleCloud cloud, double[] weights) {
        int k = structure.chains.frequencies();
        int chains = structure.chains.count();
        boolean signs = structure.chains.signs;
        int size = cloud.size();
        double[] masses = new double[size];
        cloud.readWeights(0, masses, size);
        Categorical particles = new Categorical(masses);
        // Signs are packed into the digits of a whole number, so that the copy is no larger than the cloud.
        double[][] copy = new double[signs ? chains : chains * k][size];
        for (int c = 0; c < chains; c++) {
            for (int i = 0; i < k; i++) {
                for (int p = 0; p < size; p++) {
                    double value = cloud.get(p, c, i);
                    copy[signs ? c : c * k + i][p] += !signs ? value : value > 0 ? (double) (1L << i) : 0;
                }
            }
        }
        return (horizon, random) -> {
            Checks.horizon(horizon);
            int p = particles.quantile(random.nextDouble());
            Trajectory path = new Trajectory(structure);
            for (int c = 0; c < chains; c++) {
                for (int i = 0; i < k; i++) {
                    path.values[i][c] = signs ? ((long) copy[c][p] >> i & 1) * 2 - 1 : copy[c * k + i][p];
                }
            }
            return PathSampler.Path.normal(0, path.integrate(horizon, weights, random));
        };
    }

    private double integrate(int horizon, double[] weights, RandomGenerator random) {
        double sum = 0;
        double variance = 0;
        for (int t = 0; t < horizon; t++) {
            if (step(random, t == 0)) {
                variance = variance(weights);
            }
            sum += variance;
        }
        return sum;
    }

    private double variance(double[] weights) {
        double variance = 0;
        for (int p = 0; p < weights.length; p++) {
            double exposure = 0;
            for (int n = p; n < weights.length; n++) {
                exposure += weights[n] * deviations[n] * structure.root[n][p];
            }
            variance += exposure * exposure;
        }
        return variance;
    }

    /** Moves a period on, and tells whether the deviations have changed. */
    private boolean step(RandomGenerator random, boolean first) {
        boolean changed = first;
        for (int i = 0; i < values.length; i++) {
            changed |= structure.chains.step(i, values[i], random);
        }
        for (int n = 0; changed && n < deviations.length; n++) {
            int[] chains = structure.multipliers.get(n).chains();
            double log = structure.intercepts[n];
            for (double[] frequency : values) {
                for (int j = 0; j < chains.length; j++) {
                    log += structure.slopes[n][j] * frequency[chains[j]];
                }
            }
            deviations[n] = structure.sigma[n] * Math.exp(log);
        }
        return changed;
    }
}
