package io.regimevol.realized;

import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.chain.ChainLaw;
import io.regimevol.internal.chain.ChainWalk;
import io.regimevol.internal.law.Law;
import io.regimevol.internal.model.AbstractBivariateFilter;
import io.regimevol.internal.model.LawForecast;
import io.regimevol.internal.model.ScaledForecast;
import io.regimevol.kernel.DurationFilter;
import java.util.random.RandomGenerator;

/** The filter of both models of realized variance. The first observation only sets the lags. */
final class ArmaxFilter extends AbstractBivariateFilter implements RealizedFilter, LawForecast {
    private static final int BURN_IN = 2000;

    private final Equation equation;
    private final DurationFilter regimes;
    private final ChainLaw present;
    private final Outlook outlook;
    private final NextPeriod laws;
    private final Past past = new Past();
    private boolean started;

    ArmaxFilter(Model model, Equation equation) {
        super(model);
        this.equation = equation;
        regimes = new DurationFilter(offHeap, equation.emissions);
        present = new ChainLaw(equation.chain, equation.levels);
        outlook = equation.logs ? new LogOutlook(equation) : new LevelOutlook(equation);
        laws = new NextPeriod(equation, present);
        past.restart(equation);
    }

    /** Simulates through a filter, since the moving average is of the filter's own forecast errors. */
    static double[][] simulate(Model model, Equation equation, int periods, long seed) {
        Checks.simulationLength(model.spec(), periods);
        RandomGenerator random = Seeds.stream(seed, 0);
        ChainWalk walk = ChainWalk.ergodic(equation.chain);
        double[][] columns = new double[2][periods];
        int state = walk.first(random);
        try (ArmaxFilter filter = new ArmaxFilter(model, equation)) {
            for (int t = -BURN_IN; t < periods; t++) {
                int next = walk.next(state, random);
                double value = filter.past.known(equation)
                        + equation.emittedMean(state, next)
                        + equation.emissions.deviation(next) * random.nextGaussian();
                double realized = equation.logs ? Equation.boundedExp(value) : value;
                double dailyReturn = Math.sqrt(equation.logs ? realized : filter.variance(1)) * random.nextGaussian();
                filter.step(1, realized, dailyReturn);
                columns[0][Math.max(0, t)] = realized;
                columns[1][Math.max(0, t)] = dailyReturn;
                state = next;
            }
        }
        return columns;
    }

    @Override
    protected double step(double periods, double realizedVariance, double dailyReturn) {
        double realized = realizedVariance / periods;
        Checks.observation(realized);
        if (equation.logs) {
            RealizedSamples.requirePositive(realized);
        }
        double value = Equation.value(equation.logs, realized);
        double regressor = Equation.regressor(equation.logs, realized, dailyReturn / Math.sqrt(periods));
        if (!started) {
            started = true;
            past.push(value, regressor, 0);
            return 0;
        }
        double emitted = value - past.known(equation);
        double logDensity = regimes.observe(emitted);
        past.push(value, regressor, emitted - regimes.lastExpectation());
        return logDensity - (equation.logs ? value : 0) - (periods == 1 ? 0 : Math.log(periods));
    }

    @Override
    protected void checkSample(double[][] sample) {
        RealizedSamples.check(equation.logs, sample[0]);
    }

    @Override
    protected void skip() {
        double value = past.known(equation) + expectedEmission();
        past.push(value, equation.logs ? LogRegressor.MEAN : value, 0);
        regimes.skip();
    }

    @Override
    protected void restart() {
        regimes.restart();
        past.restart(equation);
        started = false;
    }

    @Override
    protected double[] exportState() {
        int at = regimes.savedLength();
        double[] values = new double[at + Past.LENGTH + 1];
        regimes.save(values);
        past.save(values, at);
        values[at + Past.LENGTH] = started ? 1 : 0;
        return values;
    }

    @Override
    protected void importState(double[] values) {
        regimes.restore(values);
        past.restore(values, regimes.savedLength());
        started = values[regimes.savedLength() + Past.LENGTH] != 0;
    }

    @Override
    protected void describeState(boolean predicted, double[] into) {
        present.describe(regimes, predicted, into);
    }

    /** Returns the mean of what the chain emits next, and leaves {@link #present} at the latest period. */
    private double expectedEmission() {
        present.begin(regimes);
        double sum = 0;
        for (int i = 0; i < equation.chain.states(); i++) {
            sum += present.probability(i) * equation.emissions.expectedMean(i);
        }
        return sum;
    }

    private void beginOutlook(int horizon) {
        requireOpen();
        Checks.horizon(horizon);
        outlook.begin(regimes, past, expectedEmission());
    }

    @Override
    public double expectedRealizedVariance(int horizon) {
        beginOutlook(horizon);
        for (int h = 1; h < horizon; h++) {
            outlook.next();
        }
        return outlook.next();
    }

    @Override
    public int firstNegativeHorizon(int horizon) {
        beginOutlook(horizon);
        for (int h = 1; h <= horizon; h++) {
            if (outlook.next() <= 0) {
                return h;
            }
        }
        return 0;
    }

    @Override
    public double variance(int horizon) {
        return equation.positive(expectedRealizedVariance(horizon));
    }

    @Override
    public double cumulativeVariance(int horizon) {
        beginOutlook(horizon);
        double sum = 0;
        for (int h = 0; h < horizon; h++) {
            sum += equation.positive(outlook.next());
        }
        return sum;
    }

    @Override
    public void termStructure(double[] variance, double[] cumulativeVariance) {
        beginOutlook(Checks.termStructure(variance, cumulativeVariance));
        double sum = 0;
        for (int h = 0; h < variance.length; h++) {
            variance[h] = equation.positive(outlook.next());
            sum += variance[h];
            cumulativeVariance[h] = sum;
        }
    }

    @Override
    public double mean() {
        requireOpen();
        return 0;
    }

    @Override
    public double cumulativeMean(int horizon) {
        Checks.horizon(horizon);
        return mean();
    }

    @Override
    public double covariance(int first, int second, int horizon) {
        checkCovariance(first, second, horizon);
        return variance(horizon);
    }

    @Override
    public Forecast forecast(double... weights) {
        requireOpen();
        return ScaledForecast.of(this, weights);
    }

    @Override
    public Law law() {
        if (!equation.logs) {
            return laws.normalReturn(variance(1));
        }
        requireOpen();
        present.begin(regimes);
        return laws.mixedReturn(past.known(equation));
    }

    private Law valueLaw() {
        requireOpen();
        present.begin(regimes);
        return laws.value(past.known(equation));
    }

    @Override
    public double realizedLogDensity(double value) {
        Checks.notNaN(value);
        Law law = valueLaw();
        if (!equation.logs) {
            return law.logDensity(value);
        }
        return value > 0 ? law.logDensity(Math.log(value)) - Math.log(value) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double realizedCdf(double value) {
        Checks.notNaN(value);
        return valueLaw().cdf(equation.logs ? Math.log(Math.max(0, value)) : value);
    }

    @Override
    public double realizedQuantile(double probability) {
        Checks.probability("the probability", probability);
        double quantile = valueLaw().quantile(probability);
        return equation.logs ? Equation.boundedExp(quantile) : quantile;
    }

    @Override
    public PathSampler paths() {
        requireOpen();
        return new ArmaxPaths(equation, ChainWalk.from(equation.chain, regimes), past.copy(), expectedEmission());
    }
}
