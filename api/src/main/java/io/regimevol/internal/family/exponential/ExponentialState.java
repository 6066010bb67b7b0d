package io.regimevol.internal.family.exponential;

import io.regimevol.internal.shock.FeedbackSampler;
import java.util.random.RandomGenerator;

/** The next period's variance, and the latest return. */
final class ExponentialState implements FeedbackSampler.Future {
    private final ExponentialDynamics dynamics;
    double variance;
    double previous;

    ExponentialState(ExponentialDynamics dynamics) {
        this.dynamics = dynamics;
        restart();
    }

    void restart() {
        variance = dynamics.firstVariance();
        previous = dynamics.mean.longRun();
    }

    ExponentialState copy() {
        ExponentialState copy = new ExponentialState(dynamics);
        copy.variance = variance;
        copy.previous = previous;
        return copy;
    }

    @Override
    public double drawVariance(RandomGenerator random) {
        return variance;
    }

    @Override
    public double mean() {
        return dynamics.mean.after(previous);
    }

    @Override
    public void hear(double value, double shock) {
        variance = dynamics.equation.next(variance, shock);
        previous = value;
    }
}
