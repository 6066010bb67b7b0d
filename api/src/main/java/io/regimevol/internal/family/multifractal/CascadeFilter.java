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

    CascadeFilter(Model model, Cascade cascade) {
        super(model);
        this.cascade = cascade;
        forecaster = new LatticeForecaster(offHeap, cascade.lattice, cascade::momentFactors);
        chain = forecaster.chain();
        transition = cascade.transition();
        chain.define(transition, cascade.levelTerms(), cascade.ergodicLaw());
        high = new double[cascade.structure.k() * cascade.structure.series()];
        levels = new double[cascade.lattice.levels()];
        nameOrder = new int[high.length];
        reachNow = new double[high.length];
        reachAhead = new double[high.length];
        int k = cascade.structure.k();
        for (int i = 0; i < high.length; i++) {
            nameOrder[i] = i / k * k + cascade.structure.frequencyAt(i % k);
            reachNow[i] = cascade.component(i / k, i % k, 1, 0) - 1;
            reachAhead[i] = cascade.component(i / k, i % k, 1, 1) - 1;
        }
    }

    /** Throws if the filter is closed. */
    final long version() {
        requireOpen();
        return version;
    }

    final double step(double x, double y) {
        version++;
        return chain.update(x, y);
    }

    final double step(double periods, double x, double y) {
        if (periods == 1) {
            return step(x, y);
        }
        version++;
        double root = Math.sqrt(periods);
        return chain.update(transitionOver(periods), x / root, y / root) - cascade.structure.series() * Math.log(root);
    }

    /** Takes a step over a span of periods, given each level's log density. */
    final double step(double periods, double[] logDensities) {
        version++;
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
        version++;
        chain.advance();
    }

    @Override
    protected void restart() {
        version++;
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
        version++;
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
        if ((long) horizons * cascade.lattice.states() > MOST_WORK) {
            throw new BadInputException("at k = " + cascade.structure.k() + " the horizon is limited to "
                    + MOST_WORK / cascade.lattice.states() + ", not " + horizons);
        }
    }

    private double unit(int moment) {
        return moment == Cascade.COVARIANCE
                ? cascade.rho() * cascade.sigma(0) * cascade.sigma(1)
                : cascade.sigma(moment) * cascade.sigma(moment);
    }

    @Override
    protected final void describeState(boolean predicted, double[] into) {
        chain.highProbabilities(high);
        double[] reach = predicted ? reachAhead : reachNow;
        for (int i = 0; i < high.length; i++) {
            into[nameOrder[i]] = 1 + (2 * high[i] - 1) * reach[i];
        }
    }
}
