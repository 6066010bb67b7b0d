package io.regimevol.internal.family.garch;

import io.regimevol.internal.model.FeedbackFilter;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/** A GARCH state, whose next variance includes the latest regressors, and those regressors. */
final class RegressionState implements FeedbackFilter.State {
    final GarchState garch;
    final double[] latest;
    private final RegressionDynamics dynamics;
    private final Regressor[] regressors;
    /** The regressors of the period that is ending. */
    private final double[] arriving;

    RegressionState(RegressionDynamics dynamics) {
        this.dynamics = dynamics;
        regressors = dynamics.regressors;
        garch = new GarchState(dynamics.plain);
        garch.set(new GarchState(dynamics.average().start));
        garch.amend(0, dynamics.averageMean.longRun());
        latest = Arrays.stream(regressors).mapToDouble(Regressor::mean).toArray();
        arriving = latest.clone();
    }

    private RegressionState(RegressionState other) {
        dynamics = other.dynamics;
        regressors = other.regressors;
        garch = other.garch.copy();
        latest = other.latest.clone();
        arriving = latest.clone();
    }

    @Override
    public RegressionState copy() {
        return new RegressionState(this);
    }

    @Override
    public double[] save() {
        return DoubleStream.concat(Arrays.stream(garch.save()), Arrays.stream(latest))
                .toArray();
    }

    @Override
    public void load(double[] values) {
        garch.load(values, 0);
        System.arraycopy(values, values.length - latest.length, latest, 0, latest.length);
    }

    /** Returns what the regressors add to the next mean. */
    private double pull() {
        double sum = 0;
        for (int n = 0; n < latest.length; n++) {
            sum += regressors[n].b() * latest[n];
        }
        return sum;
    }

    @Override
    public double mean() {
        return garch.mean() + pull();
    }

    /** Observes a return, and the regressors that follow the first value of a row. Gives the return's log density. */
    double step(double value, double[] row) {
        System.arraycopy(row, 1, arriving, 0, arriving.length);
        double logDensity = garch.step(value - pull());
        arrive(value);
        return logDensity;
    }

    @Override
    public void skip() {
        for (int n = 0; n < latest.length; n++) {
            arriving[n] = regressors[n].expectedAfter(latest[n]);
        }
        double expected = mean();
        garch.skip();
        arrive(expected);
    }

    @Override
    public double drawVariance(RandomGenerator random) {
        for (int n = 0; n < latest.length; n++) {
            arriving[n] = regressors[n].drawAfter(latest[n], random);
        }
        return garch.variance();
    }

    @Override
    public void observe(double value, double shock) {
        garch.move(value - pull());
        arrive(value);
    }

    private void arrive(double value) {
        double push = 0;
        for (int n = 0; n < latest.length; n++) {
            latest[n] = arriving[n];
            push += regressors[n].d() * latest[n];
        }
        garch.amend(push, value);
    }
}
