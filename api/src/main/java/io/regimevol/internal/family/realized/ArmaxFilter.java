package io.regimevol.internal.family.realized;

import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.family.duration.ProjectedLaw;
import io.regimevol.internal.family.duration.RegimeSampler;
import io.regimevol.internal.shock.FeedbackSampler;
import io.regimevol.internal.shock.Law;
import io.regimevol.kernel.duration.DurationFilter;
import java.util.random.RandomGenerator;

/** The filter of both models of realized variance. The first observation only sets the lags. */
public class ArmaxFilter extends RealizedVarianceFilter {
    private final ArmaxEquation equation;
    private final DurationFilter regimes;
    private final ProjectedLaw present;
    private final RealizedForecast ahead;
    private final NextPeriodLaws laws;
    private final LaggedTerms past = new LaggedTerms();
    private boolean started;

    public ArmaxFilter(Model model, ArmaxEquation equation) {
        super(model, equation.logs);
        this.equation = equation;
        regimes = new DurationFilter(offHeap, equation.emissions);
        present = new ProjectedLaw(equation.chain, equation.levels);
        ahead = equation.logs ? new LogForecast(equation) : new LevelForecast(equation);
        laws = new NextPeriodLaws(equation, present);
        past.restart(equation);
    }

    /** Simulates through a filter, since the moving average is of the filter's own forecast errors. */
    static double[][] simulate(Model model, ArmaxEquation equation, int periods, long seed) {
        RandomGenerator random = Seeds.stream(seed, 0);
        RegimeSampler sampler = RegimeSampler.ergodic(equation.chain);
        double[][] columns = new double[2][periods];
        int state = sampler.first(random);
        try (ArmaxFilter filter = new ArmaxFilter(model, equation)) {
            for (int t = -FeedbackSampler.BURN_IN; t < periods; t++) {
                int next = sampler.next(state, random);
                double value = filter.past.known(equation)
                        + equation.emittedMean(state, next)
                        + equation.emissions.deviation(next) * random.nextGaussian();
                double realized = equation.logs ? ArmaxEquation.boundedExp(value) : value;
                double dailyReturn = Math.sqrt(equation.logs ? realized : filter.variance(1)) * random.nextGaussian();
                filter.stepRow(1, new double[] {realized, dailyReturn});
                columns[0][Math.max(0, t)] = realized;
                columns[1][Math.max(0, t)] = dailyReturn;
                state = next;
            }
        }
        return columns;
    }

    @Override
    protected double stepRow(double periods, double[] row) {
        double realized = row[0] / periods;
        checkMeasure(realized);
        double value = ArmaxEquation.value(equation.logs, realized);
        double regressor = ArmaxEquation.regressor(equation.logs, realized, row[1] / Math.sqrt(periods));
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
        double[] values = new double[at + LaggedTerms.LENGTH + 1];
        regimes.save(values);
        past.save(values, at);
        values[at + LaggedTerms.LENGTH] = started ? 1 : 0;
        return values;
    }

    @Override
    protected void importState(double[] values) {
        regimes.restore(values);
        past.restore(values, regimes.savedLength());
        started = values[regimes.savedLength() + LaggedTerms.LENGTH] != 0;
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

    @Override
    double nextRealizedVariance(int horizon) {
        if (horizon == 1) {
            requireOpen();
            ahead.begin(regimes, past, expectedEmission());
        }
        return ahead.next();
    }

    @Override
    public double shockVariance(int horizon) {
        return equation.positive(nextRealizedVariance(horizon));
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

    @Override
    public double standardizedError(double realizedVariance) {
        requireOpen();
        if (!started) {
            return 0;
        }
        double expected = expectedEmission();
        double error = ArmaxEquation.value(equation.logs, realizedVariance) - past.known(equation) - expected;
        return error / Math.sqrt(laws.emissionVariance(expected));
    }

    @Override
    Law valueLaw() {
        requireOpen();
        present.begin(regimes);
        return laws.value(past.known(equation));
    }

    @Override
    public PathSampler paths() {
        requireOpen();
        return new ArmaxPaths(equation, RegimeSampler.from(equation.chain, regimes), past.copy(), expectedEmission());
    }
}
