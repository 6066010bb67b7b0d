package io.regimevol.internal.model;

import io.regimevol.Forecast;
import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.horizon.ChainForecast;
import io.regimevol.internal.horizon.VarianceChain;
import io.regimevol.internal.shock.Law;
import io.regimevol.internal.shock.ScaledSampler;
import java.util.Optional;

/** The forecast of a position of any size, long or short, in a single asset. */
public final class ScaledForecast implements LawForecast, Law, ChainForecast {
    private final LawForecast unit;
    private final double weight;

    private ScaledForecast(LawForecast unit, double weight) {
        this.unit = unit;
        this.weight = weight;
    }

    /** Implements {@code Filter.forecast(weights)} for one asset. */
    public static Forecast of(LawForecast unit, double[] weights) {
        double weight = Checks.weights(weights, 1)[0];
        return weight == 1 ? unit : new ScaledForecast(unit, weight);
    }

    public Forecast unit() {
        return unit;
    }

    public double weight() {
        return weight;
    }

    @Override
    public Law law() {
        return this;
    }

    @Override
    public double mean() {
        return weight * unit.mean();
    }

    @Override
    public double cumulativeMean(int horizon) {
        return weight * unit.cumulativeMean(horizon);
    }

    @Override
    public double variance(int horizon) {
        return weight * weight * unit.variance(horizon);
    }

    @Override
    public double cumulativeVariance(int horizon) {
        return weight * weight * unit.cumulativeVariance(horizon);
    }

    @Override
    public void termStructure(double[] variance, double[] cumulativeVariance) {
        unit.termStructure(variance, cumulativeVariance);
        for (int h = 0; h < variance.length; h++) {
            variance[h] *= weight * weight;
            cumulativeVariance[h] *= weight * weight;
        }
    }

    @Override
    public boolean simulated(int horizon) {
        return unit.simulated(horizon);
    }

    @Override
    public boolean usesStandIn(int horizon) {
        return unit.usesStandIn(horizon);
    }

    @Override
    public double logDensity(double value) {
        return unit.logDensity(value / weight) - Math.log(Math.abs(weight));
    }

    @Override
    public double cdf(double value) {
        double below = unit.cdf(value / weight);
        return weight > 0 ? below : 1 - below;
    }

    @Override
    public double quantile(double probability) {
        Checks.probability("the probability", probability);
        return weight * unit.quantile(weight > 0 ? probability : Math.min(1 - probability, Math.nextDown(1.0)));
    }

    @Override
    public double partialMean(double value) {
        double below = unit.law().partialMean(value / weight);
        return weight * (weight > 0 ? below : unit.mean() - below);
    }

    @Override
    public Optional<VarianceChain> varianceChain() {
        return ChainForecast.of(unit).map(chain -> chain.times(weight));
    }

    @Override
    public PathSampler paths() {
        return new ScaledSampler(unit.paths(), weight);
    }
}
