package io.regimevol.internal.family.garch;

import io.regimevol.internal.family.garch.GarchStructure.Order;

/** Writes the values from which a search for one series' coefficients begins. */
final class GarchStartingValues {
    private GarchStartingValues() {}

    /** Writes starting values for all but the variance equations and the transitions. */
    static void common(GarchSample sample, double[] theta) {
        CoefficientIndex index = sample.index;
        double[] shapes = index.structure.shocks().starts();
        CoefficientIndex.write(theta, index.mu, sample.centre);
        CoefficientIndex.write(theta, index.phi, 0);
        System.arraycopy(shapes, 0, theta, index.shapes, shapes.length);
        CoefficientIndex.write(theta, index.presample, sample.variance);
    }

    /**
     * Writes one regime's variance equation.
     *
     * @param level its long-run variance over the sample's
     * @param decay the ratio of each lag's coefficient to that of the lag before
     */
    static void regime(
            GarchSample sample, double[] theta, int regime, double level, double alpha, double beta, double decay) {
        CoefficientIndex index = sample.index;
        Order order = index.orders.get(regime);
        double news = order.squares() == 0 ? 0 : order.variances() == 0 ? Math.min(0.7, 3 * alpha) : alpha;
        double memory = order.variances() == 0 ? 0 : beta;
        theta[index.omega[regime]] = level * sample.trimmedVariance * (1 - news - memory);
        for (int n = 0; n < order.squares() * index.newsPerLag; n++) {
            double share = index.isLeverage(n) ? 0 : share(n / index.newsPerLag, order.squares(), decay);
            theta[index.alpha[n * index.regimes + regime]] = news * share;
        }
        for (int lag = 0; lag < order.variances(); lag++) {
            theta[index.beta[lag * index.regimes + regime]] = memory * share(lag, order.variances(), decay);
        }
    }

    private static double share(int lag, int lags, double decay) {
        double sum = 0;
        for (int other = 0; other < lags; other++) {
            sum += Math.pow(decay, other);
        }
        return Math.pow(decay, lag) / sum;
    }
}
