package io.regimevol.internal.family.realized;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.shock.FeedbackSampler;
import io.regimevol.internal.spec.Dynamics;
import io.regimevol.kernel.math.Exp;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * HAR at given parameters: {@code y = mu + sum of beta_n (y_n - mu) + lambda z}, where y is realized variance and y_n
 * its mean over the last n periods, or the logs of both. Lags are kept newest first.
 */
final class HarEquation implements Dynamics {
    static final int LAGS = 22;
    static final int[] SPANS = {1, 5, LAGS};

    /** By this horizon the spread of a forecast on logs has all but settled, and is held. */
    private static final int SETTLED = 1000;

    final boolean logs;
    final double mu;
    final double lambda;
    private final double[] betas;
    private volatile double @Nullable [] corrections;

    HarEquation(boolean logs, double[] theta) {
        this.logs = logs;
        mu = theta[0];
        betas = Arrays.copyOfRange(theta, 1, 4);
        lambda = theta[4];
    }

    double toScale(double variance) {
        return logs ? Math.log(variance) : variance;
    }

    double toVariance(double value) {
        return logs ? ArmaxEquation.boundedExp(value) : value;
    }

    /** Returns the expected y after these lags. */
    double next(double[] lags) {
        double value = mu;
        double sum = 0;
        for (int lag = 0, span = 0; lag < LAGS; lag++) {
            sum += lags[lag];
            if (lag + 1 == SPANS[span]) {
                value += betas[span++] * (toScale(sum / (lag + 1)) - mu);
            }
        }
        return value;
    }

    static void push(double[] lags, double variance) {
        System.arraycopy(lags, 0, lags, 1, LAGS - 1);
        lags[0] = variance;
    }

    /** Returns the coefficients of the autoregression that the equation is, or on logs nearly is. */
    private double[] autoregression() {
        double[] phi = new double[LAGS];
        for (int span = 0; span < SPANS.length; span++) {
            for (int lag = 0; lag < SPANS[span]; lag++) {
                phi[lag] += betas[span] / SPANS[span];
            }
        }
        return phi;
    }

    /** Runs Levinson's recursion backwards: every partial autocorrelation must lie between -1 and 1. */
    boolean isStationary() {
        double[] phi = autoregression();
        for (int order = LAGS - 1; order >= 0; order--) {
            double partial = phi[order];
            if (!(Math.abs(partial) < 1)) {
                return false;
            }
            double[] longer = phi;
            int last = order - 1;
            phi = Vectors.generate(
                    order, lag -> (longer[lag] + partial * longer[last - lag]) / (1 - partial * partial));
        }
        return true;
    }

    /**
     * Returns, by horizon, what to add to {@link #next} of the expected lags for the log of the expected variance. It takes
     * each mean of future variances as lognormal, with the covariances of the autoregression. That is exact at horizon 1.
     */
    double[] corrections() {
        double[] known = corrections;
        if (known != null) {
            return known;
        }
        double[] phi = autoregression();
        double[][] covariance = new double[LAGS][LAGS];
        double[] made = new double[logs ? SETTLED : 1];
        for (int h = 0; logs && h < SETTLED; h++) {
            for (int span = 0; span < SPANS.length; span++) {
                made[h] -= 0.5 * betas[span] * logVarianceOfMean(covariance, SPANS[span]);
            }
            double[] cross = Vectors.combine(phi, covariance);
            for (int row = LAGS - 1; row > 0; row--) {
                System.arraycopy(covariance[row - 1], 0, covariance[row], 1, LAGS - 1);
                covariance[row][0] = cross[row - 1];
            }
            System.arraycopy(cross, 0, covariance[0], 1, LAGS - 1);
            covariance[0][0] = Vectors.dot(phi, cross) + lambda * lambda;
            made[h] += 0.5 * covariance[0][0];
        }
        corrections = made;
        return made;
    }

    private static double logVarianceOfMean(double[][] covariance, int span) {
        double sum = 0;
        for (int i = 0; i < span; i++) {
            for (int j = 0; j < span; j++) {
                sum += Exp.of(Math.min(covariance[i][j], 600));
            }
        }
        return Math.log(sum / (span * span));
    }

    /** Draws the next realized variance, and pushes it onto the lags. */
    double draw(double[] lags, RandomGenerator random) {
        push(lags, toVariance(next(lags) + lambda * random.nextGaussian()));
        return lags[0];
    }

    /** Returns a forecast, or where that is not positive the mean size of an error. */
    double positive(double forecast) {
        return forecast > 0 ? forecast : Math.sqrt(2 / Math.PI) * lambda;
    }

    @Override
    public Filter newFilter(Model model) {
        return new HarFilter(model, this);
    }

    @Override
    public double[][] simulate(Model model, int periods, long seed) {
        RandomGenerator random = Seeds.stream(seed, 0);
        double[] lags = Vectors.generate(LAGS, _ -> toVariance(mu));
        double[][] columns = new double[2][periods];
        for (int t = -FeedbackSampler.BURN_IN; t < periods; t++) {
            double forecast = positive(next(lags));
            double realized = draw(lags, random);
            columns[0][Math.max(0, t)] = realized;
            columns[1][Math.max(0, t)] = Math.sqrt(logs ? realized : forecast) * random.nextGaussian();
        }
        return columns;
    }
}
