package io.regimevol.internal.family.realized;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.internal.family.duration.ChainDynamics;
import io.regimevol.internal.family.duration.ChainLikelihood;
import io.regimevol.internal.family.duration.Hazards;
import io.regimevol.kernel.duration.DurationChain;
import io.regimevol.kernel.duration.DurationEmissions;
import java.util.Arrays;
import java.util.Optional;

/**
 * Equation (4.7) at given parameters. The modelled value y is the part that past data fix, {@link #known}, plus what the
 * chain emits: {@code mu(next state) - beta mu(state)} and a normal error. Immutable.
 */
public final class ArmaxEquation extends ChainDynamics {
    final ArmaxStructure structure;

    final boolean logs;
    final double beta;
    final double alpha;
    final double theta1;
    final double theta2;

    final DurationEmissions emissions;

    /** The mean mu of each state. */
    final double[] levels;

    /** The long-run mean of y, and of the regressor. */
    final double longRunValue;

    final double longRunRegressor;

    /** What stands in for a forecast that is not positive: the mean size of the calmer regime's errors. */
    final double standIn;

    ArmaxEquation(ArmaxStructure structure, double[] theta) {
        super(theta, Hazards.chain(structure.tau, structure.expand(theta), ArmaxStructure.GAMMA));
        this.structure = structure;
        double[] full = structure.expand(theta);
        logs = structure.logs;
        beta = full[ArmaxStructure.BETA];
        alpha = full[ArmaxStructure.ALPHA];
        theta1 = full[ArmaxStructure.THETA1];
        theta2 = full[ArmaxStructure.THETA2];

        levels = Hazards.line(structure.tau, full, ArmaxStructure.PHI);
        double[] deviations = new double[levels.length];
        double[] stayMeans = new double[levels.length];
        double[] leaveMeans = new double[levels.length];
        Arrays.setAll(deviations, i -> full[ArmaxStructure.LAMBDA + i % 2]);
        Arrays.setAll(stayMeans, i -> levels[chain.afterStaying(i)] - beta * levels[i]);
        Arrays.setAll(leaveMeans, i -> levels[DurationChain.afterLeaving(i)] - beta * levels[i]);
        emissions = new DurationEmissions(chain, deviations, stayMeans, leaveMeans);
        double level = chain.ergodicMean(levels);
        longRunValue = logs ? level + alpha * LogRegressor.MEAN / (1 - beta) : level * (1 - beta) / (1 - beta - alpha);
        longRunRegressor = logs ? LogRegressor.MEAN : longRunValue;
        standIn = Math.sqrt(2 / Math.PI) * Math.min(deviations[0], deviations[1]);
    }

    public double level(int regime, int duration) {
        return levels[Hazards.state(chain, regime, duration)];
    }

    @Override
    public Filter newFilter(Model model) {
        return new ArmaxFilter(model, this);
    }

    @Override
    public double[][] simulate(Model model, int periods, long seed) {
        return ArmaxFilter.simulate(model, this, periods, seed);
    }

    @Override
    protected ChainLikelihood likelihood(double[][] columns) {
        RealizedSamples.check(logs, columns[0]);
        return new ArmaxLikelihood(structure, columns);
    }

    Optional<String> fault() {
        if (!logs && !(Math.abs(beta + alpha) < 1)) {
            return Optional.of("beta + alpha must lie between -1 and 1, or forecasts explode; it is " + (beta + alpha));
        }
        if (!(Math.abs(theta2) < 1 && Math.abs(theta1) < 1 + theta2)) {
            return Optional.of("the moving average must be invertible, or forecast errors explode:"
                    + " |theta2| < 1 and |theta1| < 1 + theta2");
        }
        double largest = logs ? 200 : 1e70;
        for (int i = 0; i < levels.length; i++) {
            if (!(Math.abs(levels[i]) <= largest
                    && emissions.deviation(i) >= 1e-70
                    && emissions.deviation(i) <= largest)) {
                return Optional.of(
                        "each mean and lambda must be at most " + largest + " in size, and lambda at least 1e-70");
            }
        }
        return Optional.empty();
    }

    static double value(boolean logs, double realizedVariance) {
        return logs ? Math.log(realizedVariance) : realizedVariance;
    }

    static double regressor(boolean logs, double realizedVariance, double dailyReturn) {
        double square = dailyReturn * dailyReturn;
        return logs ? Math.log1p(Math.min(square / realizedVariance, Double.MAX_VALUE)) : square;
    }

    /** Returns the part of the next y that the last y, regressor and two forecast errors fix. */
    double known(double value, double regressor, double error, double earlierError) {
        return beta * value + alpha * regressor + theta1 * error + theta2 * earlierError;
    }

    /** Returns the mean of what the chain emits on a move. */
    double emittedMean(int from, int to) {
        return (from ^ to) % 2 == 0 ? emissions.stayMean(from) : emissions.leaveMean(from);
    }

    double positive(double forecast) {
        return forecast > 0 ? forecast : standIn;
    }

    /** Returns the exponential, kept from 1e-100 to 1e100, which is as large as an observation may be. */
    static double boundedExp(double log) {
        return Math.exp(Math.clamp(log, -230, 230));
    }
}
