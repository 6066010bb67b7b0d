package io.regimevol.msm;

import io.regimevol.BadInputException;
import io.regimevol.internal.multifractal.Cascade;
import io.regimevol.kernel.LatticeChain;
import io.regimevol.kernel.LatticeForecaster;
import io.regimevol.kernel.OffHeap;

/** The state probabilities of a multifractal filter, for one series or two. */
final class Beliefs {
    /** States times horizons in one forecast: some tens of seconds. */
    private static final long MOST_WORK = 100_000_000_000L;

    final Cascade cascade;
    final LatticeChain chain;
    private final LatticeForecaster forecaster;
    private final double[] transition;
    private final double[] high;
    private final double[] levels;

    /** For each component in the lattice's order: its place among the state's names. */
    private final int[] nameOrder;

    /** And how far above 1 it is expected to be, now and a period on, if it is high now. */
    private final double[] reachNow;

    private final double[] reachAhead;

    private double transitionSpan = 1;

    /** Counts the changes of state, so that a forecast knows when its law is stale. */
    private long version;

    Beliefs(OffHeap owner, Cascade cascade) {
        this.cascade = cascade;
        forecaster = new LatticeForecaster(owner, cascade.lattice(), cascade::momentFactors);
        chain = forecaster.chain();
        transition = cascade.transition();
        chain.define(transition, cascade.levelTerms(), cascade.ergodicLaw());
        high = new double[cascade.structure().k() * cascade.structure().series()];
        levels = new double[cascade.lattice().levels()];
        nameOrder = new int[high.length];
        reachNow = new double[high.length];
        reachAhead = new double[high.length];
        int k = cascade.structure().k();
        for (int i = 0; i < high.length; i++) {
            nameOrder[i] = i / k * k + cascade.structure().frequencyAt(i % k);
            reachNow[i] = cascade.component(i / k, i % k, 1, 0) - 1;
            reachAhead[i] = cascade.component(i / k, i % k, 1, 1) - 1;
        }
    }

    long version() {
        return version;
    }

    double update(double x, double y) {
        version++;
        return chain.update(x, y);
    }

    double updateOver(double periods, double x, double y) {
        version++;
        if (periods != transitionSpan) {
            transitionSpan = periods;
            cascade.transition(periods, transition);
        }
        double root = Math.sqrt(periods);
        return chain.update(transition, x / root, y / root)
                - cascade.structure().series() * Math.log(root);
    }

    void advance() {
        version++;
        chain.advance();
    }

    void restart() {
        version++;
        chain.restart();
    }

    void restore(double[] values) {
        version++;
        chain.restore(values);
    }

    double[] predictedLevels() {
        chain.predictLevels(levels);
        return levels;
    }

    /** Returns a variance or the covariance, summed over a range of horizons. */
    double sum(int moment, int firstHorizon, int lastHorizon) {
        checkWork(lastHorizon - firstHorizon + 1);
        return unit(moment) * forecaster.sum(moment, firstHorizon, lastHorizon);
    }

    /** Returns a variance or the covariance at a horizon that is not likely to be asked for again. */
    double once(int moment, int horizon) {
        return unit(moment) * forecaster.once(moment, horizon);
    }

    void checkWork(int horizons) {
        if ((long) horizons * cascade.lattice().states() > MOST_WORK) {
            throw new BadInputException("at k = " + cascade.structure().k() + " the horizon is limited to "
                    + MOST_WORK / cascade.lattice().states() + ", not " + horizons);
        }
    }

    private double unit(int moment) {
        return moment == Cascade.COVARIANCE
                ? cascade.rho() * cascade.sigma(0) * cascade.sigma(1)
                : cascade.sigma(moment) * cascade.sigma(moment);
    }

    void components(boolean predicted, double[] into) {
        chain.highProbabilities(high);
        double[] reach = predicted ? reachAhead : reachNow;
        for (int i = 0; i < high.length; i++) {
            into[nameOrder[i]] = 1 + (2 * high[i] - 1) * reach[i];
        }
    }
}
