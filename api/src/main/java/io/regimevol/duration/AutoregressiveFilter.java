package io.regimevol.duration;

import io.regimevol.Model;
import io.regimevol.internal.Checks;
import io.regimevol.internal.chain.ChainLaw;
import io.regimevol.internal.model.AbstractUnivariateFilter;
import io.regimevol.kernel.DurationEmissions;
import io.regimevol.kernel.DurationFilter;

/** The AR(1) mean (3.13) over shocks whose variance follows a duration chain. The first return only sets the lag. */
abstract class AutoregressiveFilter extends AbstractUnivariateFilter {
    final DurationFilter regimes;
    final ChainLaw ahead;
    private final double mu;
    private final double phi;
    private double lag;
    private boolean started;

    // The moments of the last return of a horizon, and of the sum up to it.
    private double lastVariance;
    private double covariance;
    private double sumVariance;

    /** {@code variances} holds each state's part of the shocks' variance. */
    AutoregressiveFilter(Model model, double mu, double phi, DurationEmissions emissions, double[] variances) {
        super(model);
        this.mu = mu;
        this.phi = phi;
        lag = mu / (1 - phi);
        regimes = new DurationFilter(offHeap, emissions);
        ahead = new ChainLaw(emissions.chain(), variances);
    }

    /** Conditions on a shock, and returns its log density. */
    abstract double absorb(double shock);

    /** Returns the expected variance of the shock one period further on than the last call, or {@link #beginOutlook}. */
    abstract double nextShockVariance();

    void beginOutlook() {
        ahead.begin(regimes);
    }

    /** Returns the rest of the state, which is saved and restored in place. */
    double[] pastSquares() {
        return new double[0];
    }

    @Override
    protected final double step(double value) {
        double shock = value - mu - phi * lag;
        lag = value;
        if (!started) {
            started = true;
            return 0;
        }
        return absorb(shock);
    }

    @Override
    protected void skip() {
        lag = mu + phi * lag;
        regimes.skip();
    }

    @Override
    protected void restart() {
        lag = mu / (1 - phi);
        started = false;
        regimes.restart();
    }

    @Override
    protected final double[] exportState() {
        int at = regimes.savedLength();
        double[] squares = pastSquares();
        double[] values = new double[at + 2 + squares.length];
        regimes.save(values);
        values[at] = lag;
        values[at + 1] = started ? 1 : 0;
        System.arraycopy(squares, 0, values, at + 2, squares.length);
        return values;
    }

    @Override
    protected final void importState(double[] values) {
        int at = regimes.savedLength();
        regimes.restore(values);
        lag = values[at];
        started = values[at + 1] != 0;
        System.arraycopy(values, at + 2, pastSquares(), 0, values.length - at - 2);
    }

    @Override
    protected final void describeState(boolean predicted, double[] into) {
        ahead.describe(regimes, predicted, into);
    }

    @Override
    public final double mean() {
        requireOpen();
        return mu + phi * lag;
    }

    @Override
    public final double cumulativeMean(int horizon) {
        Checks.horizon(horizon);
        return cumulativeMean(mu, phi, mean(), horizon);
    }

    /** Returns the expected sum of {@code horizon} returns, the first of which has the mean {@code first}. */
    static double cumulativeMean(double mu, double phi, double first, int horizon) {
        double level = mu / (1 - phi);
        return first + (horizon - 1) * level + (first - level) * (phi - Math.pow(phi, horizon)) / (1 - phi);
    }

    @Override
    public final double variance(int horizon) {
        lookAhead(horizon);
        return lastVariance;
    }

    @Override
    public final double cumulativeVariance(int horizon) {
        lookAhead(horizon);
        return sumVariance;
    }

    @Override
    public final void termStructure(double[] variance, double[] cumulativeVariance) {
        Checks.termStructure(variance, cumulativeVariance);
        lookAhead(1);
        for (int h = 0; h < variance.length; h++) {
            if (h > 0) {
                extend();
            }
            variance[h] = lastVariance;
            cumulativeVariance[h] = sumVariance;
        }
    }

    private void lookAhead(int horizon) {
        requireOpen();
        Checks.horizon(horizon);
        beginOutlook();
        lastVariance = 0;
        covariance = 0;
        sumVariance = 0;
        for (int h = 0; h < horizon; h++) {
            extend();
        }
    }

    /** Adds a period by (3.23), whose weights are powers of phi squared. */
    private void extend() {
        lastVariance = phi * phi * lastVariance + nextShockVariance();
        sumVariance += 2 * phi * covariance + lastVariance;
        covariance = phi * covariance + lastVariance;
    }
}
