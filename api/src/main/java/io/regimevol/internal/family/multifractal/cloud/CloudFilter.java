package io.regimevol.internal.family.multifractal.cloud;

import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.model.AbstractFilter;
import io.regimevol.internal.shock.Law;
import io.regimevol.internal.shock.NormalMixture;
import io.regimevol.kernel.math.Gaussian;
import io.regimevol.kernel.particle.ParticleCloud;
import io.regimevol.kernel.particle.ParticleWeights;
import org.jspecify.annotations.Nullable;

/**
 * A filter whose law is a weighted cloud of states. Conditioning and forecasts are the same whether the cloud is a
 * sample or holds every state; subclasses say how it moves.
 */
public abstract class CloudFilter extends AbstractFilter {
    /** A return of more sigmas than this is weighed as this many, so that its square stays finite. */
    private static final double FARTHEST = 1e100;

    protected final CloudModel structure;
    protected ParticleCloud cloud;

    /** Work space of the cloud's shape. */
    protected ParticleCloud spare;

    private final ParticleWeights weigher;
    private final CloudMoments moments;
    private final double[][] matrix;
    private final double logConstant;
    private @Nullable NormalMixture mixture;
    private double @Nullable [] mixturePortfolio;

    protected CloudFilter(Model model, CloudModel structure, int size) {
        super(model);
        this.structure = structure;
        Chains chains = structure.chains;
        cloud = new ParticleCloud(offHeap, size, chains.count(), chains.frequencies(), chains.signs);
        spare = new ParticleCloud(offHeap, size, chains.count(), chains.frequencies(), chains.signs);
        int assets = structure.assets();
        int[][] chainsOfAssets = structure.multipliers.stream()
                .limit(assets)
                .map(Multiplier::chains)
                .toArray(int[][]::new);
        weigher = new ParticleWeights(cloud, chainsOfAssets, structure.slopes, structure.intercepts);
        moments = new CloudMoments(structure, cloud);
        matrix = new double[assets][assets];
        double sum = 0;
        for (int n = 0; n < assets; n++) {
            sum -= Gaussian.LOG_SQRT_TWO_PI + Math.log(structure.sigma[n]) + Math.log(structure.root[n][n]);
        }
        logConstant = sum;
    }

    /** Moves the cloud, or a copy of it, over a span of periods. Both must come out the same. */
    protected abstract void predict(ParticleCloud target, double periods);

    /** Returns each state name's smoothed series. It takes a new filter, and uses it up. */
    public abstract double[][] smooth(double[][] columns);

    /** Observes one period of a checked sample. */
    final void step(double[][] columns, int period) {
        stepRow(1, Vectors.row(columns, period, new double[columns.length]));
    }

    /** Writes into one period of each series what the state would be if the cloud had other weights. */
    final void describeWith(double[] weights, double[][] series, int period) {
        double[] own = weights();
        double[] state = new double[series.length];
        cloud.writeWeights(0, weights, weights.length);
        describeState(false, state);
        cloud.writeWeights(0, own, own.length);
        Vectors.setRow(series, period, state);
    }

    final double[] weights() {
        double[] weights = new double[cloud.size()];
        cloud.readWeights(0, weights, weights.length);
        return weights;
    }

    /** Says that the cloud has been changed. */
    protected final void changed() {
        mixturePortfolio = null;
    }

    @Override
    protected double stepRow(double periods, double[] row) {
        changed();
        predict(cloud, periods);
        return condition(cloud, periods, row);
    }

    /** Returns the effective size of the cloud that was conditioned last. */
    final double conditionedSize() {
        return weigher.effectiveSize();
    }

    /** Applies Bayes' rule to a cloud, and returns the row's log density. */
    final double condition(ParticleCloud target, double periods, double[] row) {
        double root = Math.sqrt(periods);
        for (int p = 0; p < row.length; p++) {
            double standard = Math.clamp(row[p] / root / structure.sigma[p], -FARTHEST, FARTHEST);
            for (int n = 0; n < row.length; n++) {
                matrix[n][p] = n < p ? 0 : structure.inverseRoot[n][p] * standard;
            }
        }
        return weigher.condition(target, matrix) + logConstant - row.length * Math.log(root);
    }

    @Override
    protected void skip() {
        changed();
        predict(cloud, 1);
    }

    @Override
    protected final void describeState(boolean predicted, double[] into) {
        moments.multipliers(cloud, predicted ? 1 : 0, into);
    }

    @Override
    public final Forecast forecast(double... weights) {
        requireOpen();
        Forecast forecast = new CloudForecast(this, Checks.weights(weights, structure.assets()));
        // Made now, so that the first value at risk allocates nothing.
        mixture();
        return forecast;
    }

    @Override
    public final double covariance(int first, int second, int horizon) {
        checkCovariance(first, second, horizon);
        return moments.covariance(cloud, Math.min(first, second), Math.max(first, second), horizon);
    }

    final void checkHorizon(int horizon) {
        checkCovariance(0, 0, horizon);
    }

    final double variance(double[] weights, double horizon) {
        double sum = 0;
        for (int n = 0; n < weights.length; n++) {
            for (int p = 0; p <= n; p++) {
                if (weights[n] != 0 && weights[p] != 0) {
                    sum += (p < n ? 2 : 1) * weights[n] * weights[p] * moments.covariance(cloud, p, n, horizon);
                }
            }
        }
        return sum;
    }

    /** Returns the mixture over the particles that the next update will weigh. It is kept until the cloud changes. */
    @SuppressWarnings("ReferenceEquality")
    final Law law(double[] weights) {
        requireOpen();
        NormalMixture law = mixture();
        if (mixturePortfolio == weights) {
            return law;
        }
        spare.copyFrom(cloud);
        predict(spare, 1);
        for (int n = 0; n < weights.length; n++) {
            for (int p = 0; p < weights.length; p++) {
                matrix[p][n] = structure.root[n][p] * weights[n] * structure.sigma[n];
            }
        }
        weigher.measure(spare, matrix);
        law.clear();
        for (int p = 0; p < spare.size(); p++) {
            law.add(spare.weight(p), 0, Math.sqrt(Math.max(weigher.square(p), Double.MIN_NORMAL)));
        }
        mixturePortfolio = weights;
        return law;
    }

    private NormalMixture mixture() {
        if (mixture == null) {
            mixture = new NormalMixture(cloud.size());
        }
        return mixture;
    }

    final PathSampler paths(double[] weights) {
        requireOpen();
        return Trajectory.sampler(structure, cloud, weights);
    }
}
