package io.regimevol.internal.family.realized;

import io.regimevol.kernel.duration.DurationChain;
import io.regimevol.kernel.duration.DurationEmissions;
import io.regimevol.kernel.duration.DurationFilter;

/**
 * The mean of exp(y) where y is log realized variance. Given the regimes' path, y is a sum of independent terms, so the
 * mean is a product along the path, which one backward recursion sums over all paths.
 *
 * <p>A future forecast error depends on a future filter. From the second on, it is taken as the error of someone who
 * knows the state before it. That is exact up to horizon 2, for the linear model, and without moving-average terms.
 */
final class LogForecast implements RealizedForecast {
    private static final double LARGEST = 1e100;
    private static final double FORGOTTEN = 1e-17;
    private static final double SETTLED = 1e-13;

    private final ArmaxEquation equation;
    private final double[] law;

    /** From each state, the mean of exp(the level at the horizon plus what the moves up to it add). */
    private final double[] growth;

    private double expected;
    private double value;
    private double error;
    private double pending;

    // How a period's own error, and its forecast error, weigh on y at the horizon reached so far.
    private double decay;
    private double response;
    private double regressorLogMoment;
    private int horizon;
    private double forecast;
    private boolean settled;

    LogForecast(ArmaxEquation equation) {
        this.equation = equation;
        law = new double[equation.levels.length];
        growth = new double[law.length];
    }

    @Override
    public void begin(DurationFilter regimes, LaggedTerms past, double expectedEmission) {
        regimes.law(law);
        for (int i = 0; i < growth.length; i++) {
            growth[i] = ArmaxEquation.boundedExp(equation.levels[i]);
        }
        expected = expectedEmission;
        value = past.value;
        error = past.error;
        pending = equation.known(0, past.regressor, 0, past.earlierError);
        decay = 1;
        response = 0;
        regressorLogMoment = 0;
        horizon = 0;
        settled = false;
    }

    @Override
    public double next() {
        if (settled) {
            return forecast;
        }
        double spread = prependMove();
        double nextDecay = equation.beta * decay;
        double nextResponse =
                equation.beta * response + (horizon == 0 ? equation.theta1 : horizon == 1 ? equation.theta2 : 0);
        double known = decay * pending + nextResponse * error + regressorLogMoment;
        double sum = 0;
        for (int i = 0; i < law.length; i++) {
            double surprise = equation.emissions.expectedMean(i) - expected;
            double excess = nextDecay * (value - equation.levels[i]);
            sum += law[i] * growth[i] * ArmaxEquation.boundedExp(known + excess + response * surprise);
        }
        regressorLogMoment += LogRegressor.logMoment(equation.alpha * decay);
        settled = horizon > 2 && decay == 0 && response == 0 && spread < SETTLED;
        decay = Math.abs(nextDecay) < FORGOTTEN ? 0 : nextDecay;
        response = Math.abs(nextResponse) < FORGOTTEN ? 0 : nextResponse;
        horizon++;
        forecast = Math.clamp(sum, 1 / LARGEST, LARGEST);
        return forecast;
    }

    /** Puts one more move before the horizon, and returns by how much the states' growth still differs. */
    private double prependMove() {
        DurationChain chain = equation.chain;
        DurationEmissions emissions = equation.emissions;
        double enterFirst = growth[0];
        double enterSecond = growth[1];
        double lowest = Double.POSITIVE_INFINITY;
        double highest = 0;
        for (int i = 0; i < growth.length; i++) {
            double stayed = growth[chain.afterStaying(i)] * factor(i, i, emissions.stayMean(i));
            double left = (i % 2 == 0 ? enterSecond : enterFirst)
                    * factor(i, DurationChain.afterLeaving(i), emissions.leaveMean(i));
            growth[i] = Math.min(chain.stay(i) * stayed + chain.leave(i) * left, LARGEST);
            lowest = Math.min(lowest, growth[i]);
            highest = Math.max(highest, growth[i]);
        }
        return highest / lowest - 1;
    }

    private double factor(int from, int inRegimeOf, double emittedMean) {
        double deviation = (decay + response) * equation.emissions.deviation(inRegimeOf);
        return ArmaxEquation.boundedExp(
                0.5 * deviation * deviation + response * (emittedMean - equation.emissions.expectedMean(from)));
    }
}
