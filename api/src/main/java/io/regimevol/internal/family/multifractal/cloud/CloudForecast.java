package io.regimevol.internal.family.multifractal.cloud;

import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.model.LawForecast;
import io.regimevol.internal.shock.Law;

/** A portfolio's forecast from a {@link CloudFilter}. Returns have mean zero and are uncorrelated over time. */
final class CloudForecast implements LawForecast {
    private final CloudFilter filter;
    private final double[] weights;
    private final HorizonSums sums;

    CloudForecast(CloudFilter filter, double[] weights) {
        this.filter = filter;
        this.weights = weights;
        sums = new HorizonSums(horizon -> filter.variance(weights, horizon));
    }

    @Override
    public double mean() {
        filter.checkHorizon(1);
        return 0;
    }

    @Override
    public double variance(int horizon) {
        filter.checkHorizon(horizon);
        return filter.variance(weights, horizon);
    }

    @Override
    public double cumulativeVariance(int horizon) {
        filter.checkHorizon(horizon);
        return sums.sum(horizon, null);
    }

    @Override
    public void termStructure(double[] variance, double[] cumulativeVariance) {
        filter.checkHorizon(Checks.termStructure(variance, cumulativeVariance));
        sums.sum(variance.length, variance);
        double sum = 0;
        for (int h = 0; h < variance.length; h++) {
            sum += variance[h];
            cumulativeVariance[h] = sum;
        }
    }

    @Override
    public Law law() {
        return filter.law(weights);
    }

    @Override
    public PathSampler paths() {
        return filter.paths(weights);
    }
}
