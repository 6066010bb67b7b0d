package io.regimevol.internal.family.duration;

import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.internal.horizon.ChainForecast;
import io.regimevol.internal.horizon.HiddenChain;
import io.regimevol.internal.horizon.VarianceChain;
import io.regimevol.internal.mean.Autoregression;
import io.regimevol.internal.mean.ShockVariances;
import io.regimevol.internal.model.AbstractUnivariateFilter;
import io.regimevol.internal.model.RecursiveForecast;
import io.regimevol.internal.shock.Law;
import io.regimevol.internal.shock.Normal;
import io.regimevol.internal.shock.ScaleMixture;
import io.regimevol.kernel.duration.DurationFilter;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** The filter of {@link DurationReturns}. The first return only sets the lag. */
final class DurationReturnsFilter extends AbstractUnivariateFilter implements RecursiveForecast, ChainForecast {
    private final DurationReturns dynamics;
    private final boolean arch;
    private final DurationFilter regimes;
    private final ProjectedLaw ahead;
    private final ScaleMixture mixture;
    private final double[] squares;
    private final double[] expectedSquares;
    private double lag;
    private boolean started;

    DurationReturnsFilter(Model model, DurationReturns dynamics) {
        super(model);
        this.dynamics = dynamics;
        arch = dynamics.structure.arch();
        regimes = new DurationFilter(offHeap, dynamics.emissions);
        ahead = new ProjectedLaw(dynamics.chain, dynamics.variances);
        mixture = dynamics.law.mixture(dynamics.chain.states());
        squares = dynamics.startingSquares();
        expectedSquares = new double[squares.length];
        lag = dynamics.mean.longRun();
    }

    @Override
    protected double step(double value) {
        double shock = value - dynamics.mean.after(lag);
        lag = value;
        if (!started) {
            started = true;
            return 0;
        }
        return arch ? weigh(shock) : regimes.observe(shock);
    }

    private double weigh(double shock) {
        double lagged = dynamics.arch(squares);
        DurationReturns.push(squares, shock * shock);
        return regimes.weigh(
                dynamics.logDensity(shock, dynamics.variances[0] + lagged),
                dynamics.logDensity(shock, dynamics.variances[1] + lagged));
    }

    @Override
    protected void skip() {
        DurationReturns.push(squares, shockVariance(1));
        lag = dynamics.mean.after(lag);
        regimes.skip();
    }

    @Override
    protected void restart() {
        lag = dynamics.mean.longRun();
        started = false;
        regimes.restart();
        Arrays.fill(squares, dynamics.meanSquare);
    }

    @Override
    protected double[] exportState() {
        int at = regimes.savedLength();
        double[] values = new double[at + 2 + squares.length];
        regimes.save(values);
        values[at] = lag;
        values[at + 1] = started ? 1 : 0;
        System.arraycopy(squares, 0, values, at + 2, squares.length);
        return values;
    }

    @Override
    protected void importState(double[] values) {
        int at = regimes.savedLength();
        regimes.restore(values);
        lag = values[at];
        started = values[at + 1] != 0;
        System.arraycopy(values, at + 2, squares, 0, squares.length);
    }

    @Override
    protected void describeState(boolean predicted, double[] into) {
        ahead.describe(regimes, predicted, into);
    }

    @Override
    public double mean() {
        requireOpen();
        return dynamics.mean.after(lag);
    }

    @Override
    public Autoregression meanEquation() {
        return dynamics.mean;
    }

    @Override
    public double shockVariance(int horizon) {
        if (horizon == 1) {
            ahead.begin(regimes);
            System.arraycopy(squares, 0, expectedSquares, 0, squares.length);
        }
        double variance = ahead.next() + dynamics.arch(expectedSquares);
        DurationReturns.push(expectedSquares, variance);
        return variance;
    }

    @Override
    public Law law() {
        mixture.clear(mean());
        ahead.begin(regimes);
        ahead.next();
        for (int i = 0; arch && i < 2; i++) {
            mixture.add(ahead.regime(i), Math.sqrt(dynamics.variances[i] + dynamics.arch(squares)));
        }
        for (int i = 0; !arch && i < dynamics.variances.length; i++) {
            mixture.add(ahead.probability(i), dynamics.emissions.deviation(i));
        }
        return mixture;
    }

    @Override
    public Optional<VarianceChain> varianceChain() {
        requireOpen();
        if (dynamics.persistence > 0 || !(dynamics.law instanceof Normal)) {
            return Optional.empty();
        }
        HiddenChain chain = new RegimeChain(dynamics.chain, regimes, offHeap);
        return Optional.of(new VarianceChain(chain, dynamics.variances, dynamics.mean.phi()));
    }

    @Override
    public PathSampler paths() {
        double first = mean();
        RegimeSampler sampler = RegimeSampler.from(dynamics.chain, regimes);
        return arch ? dynamics.sampler(sampler, lag, squares.clone()) : new RegimePaths(dynamics, sampler, first);
    }

    /** Without lagged squares the summed return is normal given the regimes, so no shock is drawn. */
    private record RegimePaths(DurationReturns dynamics, RegimeSampler regimes, double firstMean)
            implements PathSampler {
        @Override
        public Path draw(int horizon, RandomGenerator random) {
            int[] state = {regimes.first(random)};
            double[] integrated = {0};
            ShockVariances drawn = _ -> {
                state[0] = regimes.next(state[0], random);
                integrated[0] += dynamics.variances[state[0]];
                return dynamics.variances[state[0]];
            };
            double variance = drawn.project(dynamics.mean.phi(), horizon, true, null, null);
            return new Path(dynamics.mean.sum(firstMean, horizon), variance, Double.POSITIVE_INFINITY, integrated[0]);
        }
    }
}
