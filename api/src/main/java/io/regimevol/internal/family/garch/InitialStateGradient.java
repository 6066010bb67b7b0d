package io.regimevol.internal.family.garch;

import java.util.Arrays;

/** Carries the derivatives by an {@link InitialState} back to the coefficients that it is solved from. */
final class InitialStateGradient {
    private final InitialState start;
    private final CoefficientGradient sums;
    private final Recursion recursion;
    private final CoefficientIndex index;
    private final int regimes;
    private final double[] probabilities;
    private final double[] variances;

    InitialStateGradient(InitialState start, CoefficientGradient sums) {
        this.start = start;
        this.sums = sums;
        recursion = start.recursion;
        index = recursion.index;
        regimes = index.regimes;
        probabilities = start.probabilities;
        variances = start.variances;
    }

    void add(double[] byState) {
        double byReturn = byState[index.returnAt] / (1 - recursion.mean.phi());
        sums.mu += byReturn;
        sums.phi += byReturn * recursion.mean.mu() / (1 - recursion.mean.phi());
        double byLevel = byLevel(byState);
        double[] byVariance = start.vector(i -> byState[index.varianceAt + i]);
        if (start.presample > 0) {
            sums.omega[0] += byVariance[0];
            sums.addPersistence(0, byVariance[0] * start.presample);
            sums.presample += byLevel + byVariance[0] * recursion.persistence(0);
            return;
        }
        double[] byProbability = start.vector(i -> byState[i] + byLevel * variances[i]);
        Arrays.setAll(byVariance, i -> byVariance[i] + byLevel * probabilities[i]);
        if (index.separate()) {
            for (int i = 0; i < regimes; i++) {
                double byOmega = byVariance[i] / (1 - recursion.persistence(i));
                sums.omega[i] += byOmega;
                sums.addPersistence(i, byOmega * variances[i]);
            }
        } else {
            differentiateJointVariances(byVariance, byProbability);
        }
        double[] byBalance = new double[regimes];
        InitialState.solve(start.balance().transpose(), byProbability, byBalance);
        byBalance[regimes - 1] = 0;
        for (int cell = 0; cell < sums.transition.length; cell++) {
            int from = cell / regimes;
            sums.transition[cell] += probabilities[from] * (byBalance[cell % regimes] - byBalance[from]);
        }
    }

    private double byLevel(double[] byState) {
        double sum = 0;
        for (int at = index.varianceAt + regimes; at < index.returnAt; at++) {
            sum += byState[at] * (at < index.newsAt ? 1 : index.share(at - index.newsAt));
        }
        return sum;
    }

    private void differentiateJointVariances(double[] byVariance, double[] byProbability) {
        double[] byEquation = new double[regimes];
        InitialState.solve(
                start.feedback().transpose(), start.vector(i -> byVariance[i] / probabilities[i]), byEquation);
        for (int i = 0; i < regimes; i++) {
            sums.omega[i] += byEquation[i] * probabilities[i];
            byProbability[i] += byEquation[i] * recursion.omega[i] - byVariance[i] * variances[i] / probabilities[i];
        }
        double[][] lagged = new double[recursion.lags() + 1][];
        lagged[0] = start.vector(i -> probabilities[i] * variances[i]);
        for (int lag = 1; lag < lagged.length; lag++) {
            lagged[lag] = start.moved(lagged[lag - 1]);
        }
        double[] byLagged = new double[regimes];
        for (int lag = recursion.lags() - 1; lag >= 0; lag--) {
            double[] byEarlier = new double[regimes];
            for (int i = 0; i < regimes; i++) {
                sums.addPersistence(i, lag, byEquation[i] * lagged[lag + 1][i]);
                double total = byLagged[i] + byEquation[i] * recursion.persistence(i, lag);
                for (int j = 0; j < regimes; j++) {
                    sums.transition[j * regimes + i] += total * lagged[lag][j];
                    byEarlier[j] += total * recursion.transition[j * regimes + i];
                }
            }
            byLagged = byEarlier;
        }
    }
}
