package io.regimevol.internal.family.multifractal;

import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.horizon.ChainForecast;
import io.regimevol.internal.horizon.VarianceChain;
import io.regimevol.internal.model.LawForecast;
import io.regimevol.internal.shock.Law;
import io.regimevol.internal.shock.NormalMixture;
import java.util.Optional;

/** The forecast of a position in each series. Its next return is a mixture with one normal law per level. */
class PortfolioForecast implements LawForecast, ChainForecast {
    private final CascadeFilter filter;

    final double first;
    final double second;

    /** The deviation of the portfolio's return on each level. */
    final double[] deviations;

    private final double[] momentWeights;
    private final NormalMixture mixture;
    private Law law;
    private long lawVersion = -1;

    /** One series has a second weight of 0. */
    PortfolioForecast(CascadeFilter filter, double first, double second) {
        this.filter = filter;
        this.first = first;
        this.second = second;
        momentWeights = new double[] {first * first, second * second, 2 * first * second};
        Cascade cascade = filter.cascade;
        int last = cascade.structure.series() - 1;
        int levels = cascade.lattice.levels();
        mixture = new NormalMixture(levels);
        deviations = new double[levels];
        for (int level = 0; level < levels; level++) {
            deviations[level] = Math.sqrt(CascadePath.portfolioVariance(
                    first * cascade.deviation(0, level), second * cascade.deviation(last, level), cascade.rho()));
            mixture.add(1.0 / levels, 0, deviations[level]);
        }
        law = mixture;
    }

    @Override
    public final Law law() {
        if (lawVersion != filter.version()) {
            law = mix(filter.forecaster.predictedLevels());
            lawVersion = filter.version();
        }
        return law;
    }

    /** Returns the next return's law, given the probability of each level. */
    Law mix(double[] masses) {
        mixture.reweigh(masses);
        return mixture;
    }

    @Override
    public double mean() {
        filter.version();
        return 0;
    }

    @Override
    public double variance(int horizon) {
        return sum(horizon, horizon);
    }

    @Override
    public double cumulativeVariance(int horizon) {
        return sum(1, horizon);
    }

    private double sum(int firstHorizon, int lastHorizon) {
        filter.version();
        Checks.horizon(lastHorizon);
        if (second == 0) {
            return momentWeights[0] * filter.sum(0, firstHorizon, lastHorizon);
        }
        double sum = 0;
        for (int moment = 0; moment < momentWeights.length; moment++) {
            if (momentWeights[moment] != 0) {
                sum += momentWeights[moment] * filter.sum(moment, firstHorizon, lastHorizon);
            }
        }
        return sum;
    }

    @Override
    public void termStructure(double[] variance, double[] cumulativeVariance) {
        filter.version();
        filter.checkWork(Checks.termStructure(variance, cumulativeVariance));
        double total = 0;
        for (int h = 0; h < variance.length; h++) {
            variance[h] = 0;
            for (int moment = 0; moment < momentWeights.length; moment++) {
                if (momentWeights[moment] != 0) {
                    variance[h] += momentWeights[moment] * filter.once(moment, h + 1);
                }
            }
            total += variance[h];
            cumulativeVariance[h] = total;
        }
    }

    @Override
    public Optional<VarianceChain> varianceChain() {
        filter.version();
        double[] variances = Vectors.map(deviations, deviation -> deviation * deviation);
        return Optional.of(new VarianceChain(new CascadeChain(filter), variances, 0));
    }

    @Override
    public PathSampler paths() {
        filter.version();
        return CascadePath.sampler(filter.cascade, filter.chain.export(), first, second);
    }
}
