package io.regimevol.internal.family.garch;

import io.regimevol.internal.family.garch.GarchStructure.Variant;
import io.regimevol.internal.mean.ShockVariances;
import org.jspecify.annotations.Nullable;

/**
 * The expected squared residual of one future period after another: Klaassen's (9), for any lags and for each variant.
 * It follows E[x, and the regime is i] for every lagged square and variance x, which obey a linear recursion.
 */
final class VarianceForecast implements ShockVariances {
    private final GarchState origin;
    private final Recursion recursion;
    private final CoefficientIndex index;
    private final int regimes;

    /** Haas's model has one variance per regime whichever regime holds; the others have one. */
    private final int channels;

    private final double[] probabilities;
    private final double[] variances;
    private final double[] news;
    private final double[] scratch;
    private final @Nullable GrayPaths gray;
    private final boolean scalar;
    private final double persistence;
    private double current;
    private int horizon;

    /** Forecasts from a state, wherever that has moved to. */
    VarianceForecast(GarchState origin) {
        this.origin = origin;
        recursion = origin.recursion;
        index = recursion.index;
        regimes = index.regimes;
        channels = index.separate() ? regimes : 1;
        probabilities = new double[regimes];
        variances = new double[(index.varianceLags + 1) * channels * regimes];
        news = new double[index.news * regimes];
        scratch = new double[regimes];
        gray = index.variant == Variant.GRAY && index.varianceLags > 0 ? new GrayPaths(origin) : null;
        scalar = regimes == 1 && recursion.lags() == 1;
        persistence = recursion.forecastPersistence(0);
    }

    boolean simulates() {
        return gray != null;
    }

    @Override
    public double shockVariance(int ahead) {
        return ahead == 1 ? first() : next();
    }

    /** Adds to the variance of a single regime that was last asked for, and returns the sum. Later ones follow from it. */
    double raise(double variance) {
        variances[0] += variance;
        current += variance;
        return current;
    }

    private double first() {
        horizon = 1;
        current = origin.variance();
        if (scalar) {
            return current;
        }
        for (int i = 0; i < regimes; i++) {
            double probability = origin.get(i);
            probabilities[i] = probability;
            for (int row = 0; row * regimes < variances.length; row++) {
                int regime = index.separate() ? row % channels : i;
                variances[row * regimes + i] =
                        probability * origin.get(index.varianceAt + row / channels * regimes + regime);
            }
            for (int n = 0; n < index.news; n++) {
                news[n * regimes + i] = probability * origin.get(index.newsAt + n);
            }
        }
        if (gray != null) {
            gray.restart(origin);
        }
        return current;
    }

    private double next() {
        if (scalar) {
            current = recursion.omega[0] + persistence * current;
        } else if (gray == null || horizon < GrayPaths.LONGEST) {
            shift();
            current = combine();
        }
        horizon++;
        return current;
    }

    private void shift() {
        for (int n = index.news - 1; n >= index.newsPerLag; n--) {
            move(news, n - index.newsPerLag, n);
        }
        for (int n = 0; n < index.newsPerLag; n++) {
            for (int i = 0; i < regimes; i++) {
                news[n * regimes + i] = (index.isLeverage(n) ? recursion.law.negativeShare() : 1) * variances[own(i)];
            }
            move(news, n, n);
        }
        if (gray != null) {
            gray.share(horizon, current, variances);
        }
        for (int row = (index.varianceLags + 1) * channels - 1; row >= channels; row--) {
            move(variances, row - channels, row);
        }
        move(probabilities, 0, 0);
    }

    private double combine() {
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < regimes; i++) {
                int regime = index.separate() ? channel : i;
                double variance = recursion.omega[regime] * probabilities[i];
                for (int n = 0; n < index.news; n++) {
                    variance += recursion.alpha[n * regimes + regime] * news[n * regimes + i];
                }
                for (int lag = 0; lag < index.varianceLags; lag++) {
                    variance += recursion.beta[lag * regimes + regime]
                            * variances[((lag + 1) * channels + channel) * regimes + i];
                }
                variances[channel * regimes + i] = variance;
            }
        }
        double sum = 0;
        for (int i = 0; i < regimes; i++) {
            sum += variances[own(i)];
        }
        return sum;
    }

    /** Returns where the variance that holds in a regime lies. */
    private int own(int regime) {
        return index.separate() ? regime * regimes + regime : regime;
    }

    /** Carries a row of masses through one transition. */
    private void move(double[] rows, int from, int to) {
        for (int i = 0; i < regimes; i++) {
            double sum = 0;
            for (int j = 0; j < regimes; j++) {
                sum += rows[from * regimes + j] * recursion.transition[j * regimes + i];
            }
            scratch[i] = sum;
        }
        for (int i = 0; i < regimes; i++) {
            rows[to * regimes + i] = scratch[i];
        }
    }
}
