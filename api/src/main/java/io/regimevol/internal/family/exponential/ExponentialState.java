package io.regimevol.internal.family.exponential;

import io.regimevol.internal.model.FeedbackFilter;
import java.util.random.RandomGenerator;

/** The next period's variance, and the latest return. */
final class ExponentialState implements FeedbackFilter.State {
    private final ExponentialDynamics dynamics;
    double variance;
    double previous;

    ExponentialState(ExponentialDynamics dynamics) {
        this.dynamics = dynamics;

        variance = dynamics.firstVariance();
        previous = dynamics.mean.longRun();
    }

    @Override
    public ExponentialState copy() {
        ExponentialState copy = new ExponentialState(dynamics);
        copy.load(save());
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
    public void observe(double value, double shock) {
        variance = dynamics.equation.next(variance, shock);
        previous = value;
    }

    @Override
    public void skip() {
        variance = dynamics.afterGap(variance);
        previous = mean();
    }

    @Override
    public double[] save() {
        return new double[] {variance, previous};
    }

    @Override
    public void load(double[] values) {
        variance = values[0];
        previous = values[1];
    }
}
