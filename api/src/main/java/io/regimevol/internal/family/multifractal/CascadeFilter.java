package io.regimevol.internal.family.multifractal;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.internal.model.AbstractFilter;
import io.regimevol.internal.model.PlainModel;
import io.regimevol.kernel.lattice.Lattice;
import io.regimevol.kernel.lattice.LatticeChain;
import io.regimevol.kernel.lattice.LatticeForecaster;
import java.util.Arrays;
import java.util.List;

/** The exact filter on a lattice, for one series or two. */
abstract class CascadeFilter extends AbstractFilter {
    /** States times horizons in one forecast: some tens of seconds. */
    private static final long MOST_WORK = 100_000_000_000L;

    final Cascade cascade;
    final LatticeChain chain;
    final LatticeForecaster forecaster;
    private final double[] transition;

    /** What each variance, and the covariance, is a multiple of. */
    final double[] units;

    /** The place of the last component among the names. Where its m0 is its own, it has changed places with another. */
    private final int lastName;

    /** For each component: how far above 1 it is expected to be, now and a period on, if it is high now. */
    private final double[] reachNow;

    private final double[] reachAhead;

    private double transitionSpan = 1;

    CascadeFilter(Model model, Cascade cascade) {
        super(model);
        this.cascade = cascade;
        forecaster = new LatticeForecaster(offHeap, cascade.lattice, cascade::momentFactors);
        chain = forecaster.chain();
        transition = cascade.transition();
        forecaster.define(transition, cascade.levelTerms(), cascade.ergodicLaw());
        int last = cascade.structure.series() - 1;
        units = new double[] {
            cascade.sigma(0) * cascade.sigma(0),
            cascade.sigma(last) * cascade.sigma(last),
            cascade.rho() * cascade.sigma(0) * cascade.sigma(last)
        };
        int k = cascade.structure.k();
        lastName = last * k + cascade.structure.frequencyAt(k - 1);
        reachNow = new double[k * cascade.structure.series()];
        reachAhead = new double[reachNow.length];
        for (int i = 0; i < reachNow.length; i++) {
            reachNow[i] = cascade.component(i / k, i % k, 1, 0) - 1;
            reachAhead[i] = cascade.component(i / k, i % k, 1, 1) - 1;
        }
    }

    /** Throws if the filter is closed. */
    final long version() {
        requireOpen();
        return chain.version();
    }

    final double step(double x, double y) {
        return chain.update(x, y);
    }

    final double step(double periods, double x, double y) {
        if (periods == 1) {
            return step(x, y);
        }
        double root = Math.sqrt(periods);
        return chain.update(transitionOver(periods), x / root, y / root) - cascade.structure.series() * Math.log(root);
    }

    /** Takes a step over a span of periods, given each level's log density. */
    final double step(double periods, double[] logDensities) {
        return periods == 1 ? chain.update(logDensities) : chain.update(transitionOver(periods), logDensities);
    }

    private double[] transitionOver(double periods) {
        if (periods != transitionSpan) {
            transitionSpan = periods;
            cascade.transition(periods, transition);
        }
        return transition;
    }

    @Override
    protected double stepRow(double periods, double[] row) {
        return step(periods, row[0], row[row.length - 1]);
    }

    @Override
    protected void skip() {
        chain.advance();
    }

    @Override
    protected void restart() {
        chain.restart();
    }

    @Override
    protected double[] exportState() {
        return chain.export();
    }

    @Override
    protected int stateLength() {
        return cascade.lattice.states() + 1;
    }

    @Override
    protected void importState(double[] values) {
        chain.restore(values);
    }

    /** Ordinary models, in the sizes that between them take every branch of the kernel. */
    @Override
    protected List<Filter> standIns() {
        int series = cascade.structure.series();

        return Arrays.stream(Lattice.representativeSizes(series == 2))
                .mapToObj(k -> PlainModel.spec(CascadeStructure.plain(series, k))
                        .model(ordinaryParameters())
                        .newFilter())
                .toList();
    }

    @Override
    public final double covariance(int first, int second, int horizon) {
        checkCovariance(first, second, horizon);
        return sum(first == second ? first : Cascade.COVARIANCE, horizon, horizon);
    }

    final double[] ordinaryParameters() {
        return cascade.structure.series() == 1
                ? new double[] {1.4, 0.6, 3, 0.9}
                : new double[] {1.4, 1.5, 0.6, 0.7, 3, 0.9, 0.5, 0.6, 1};
    }

    /** Returns a variance or the covariance, summed over a range of horizons. */
    double sum(int moment, int firstHorizon, int lastHorizon) {
        checkWork(lastHorizon - firstHorizon + 1);
        return units[moment] * forecaster.sum(moment, firstHorizon, lastHorizon);
    }

    /** Returns a variance or the covariance at a horizon that is not likely to be asked for again. */
    double once(int moment, int horizon) {
        return units[moment] * forecaster.once(moment, horizon);
    }

    void checkWork(int horizons) {
        if ((long) horizons * cascade.lattice.states() > MOST_WORK) {
            throw new BadInputException("at k = " + cascade.structure.k() + " the horizon is limited to "
                    + MOST_WORK / cascade.lattice.states() + ", not " + horizons);
        }
    }

    @Override
    protected final void describeState(boolean predicted, double[] into) {
        describeComponents(forecaster.highProbabilities(), predicted, into, 0);
    }

    final void describeComponents(double[] high, boolean predicted, double[] into, int first) {
        double[] reach = predicted ? reachAhead : reachNow;
        for (int i = 0; i < reach.length; i++) {
            into[first + i] = 1 + (2 * high[i] - 1) * reach[i];
        }
        double last = into[first + reach.length - 1];
        into[first + reach.length - 1] = into[first + lastName];
        into[first + lastName] = last;
    }
}
