package io.regimevol.internal.family.garch;

import io.regimevol.internal.Vectors;
import io.regimevol.internal.family.garch.GarchStructure.Variant;
import io.regimevol.internal.mean.Autoregression;
import io.regimevol.internal.shock.ShockLaw;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One series' coefficients, and the step from one state to the next that filters, likelihoods and simulations all
 * take. Immutable. A step reads the state at {@code from} and writes another at {@code to} in the same array.
 */
final class Recursion {
    /** Probabilities below this count as zero, which keeps subnormals out of the state. */
    private static final double NEGLIGIBLE = 1e-150;

    static final double ROUNDING = 1e-12;
    private static final double SMALLEST = 1e-100;
    private static final double LARGEST = 1e100;

    final CoefficientIndex index;
    final Autoregression mean;
    final ShockLaw law;
    final double presample;
    final double[] omega;
    final double[] alpha;
    final double[] beta;
    final double[] transition;

    Recursion(CoefficientIndex index, double[] theta) {
        this.index = index;
        mean = new Autoregression(
                CoefficientIndex.read(theta, index.mu, 0), CoefficientIndex.read(theta, index.phi, 0));
        law = index.structure.shocks().at(theta, index.shapes);
        presample = CoefficientIndex.read(theta, index.presample, 0);
        omega = CoefficientIndex.read(theta, index.omega);
        alpha = CoefficientIndex.read(theta, index.alpha);
        beta = CoefficientIndex.read(theta, index.beta);
        transition = CoefficientIndex.read(theta, index.transition);
        for (int i = 0; i < index.regimes; i++) {
            transition[i * index.regimes + i] = Math.max(0, 1 - leaving(i));
        }
    }

    /** Returns the probability of leaving a regime. */
    double leaving(int regime) {
        double sum = 0;
        for (int to = 0; to < index.regimes; to++) {
            sum += to == regime ? 0 : transition[regime * index.regimes + to];
        }
        return sum;
    }

    /** Returns alpha + gamma / 2 + beta at one lag, counted from 0. */
    double persistence(int regime, int lag) {
        double sum = lag < index.varianceLags ? beta[lag * index.regimes + regime] : 0;
        for (int n = lag * index.newsPerLag; n < Math.min(index.news, (lag + 1) * index.newsPerLag); n++) {
            sum += index.share(n) * alpha[n * index.regimes + regime];
        }
        return sum;
    }

    /** Returns alpha + gamma / 2 + beta, summed over the lags. */
    double persistence(int regime) {
        double sum = 0;
        for (int lag = 0; lag < lags(); lag++) {
            sum += persistence(regime, lag);
        }
        return sum;
    }

    /** Returns that sum with gamma weighted by the law's own share of negative errors, which is what forecasts decay by. */
    double forecastPersistence(int regime) {
        return persistence(regime) + skewPersistence(regime);
    }

    /**
     * Returns what must be added to {@link #persistence(int)} before it is held to 1. Switching regimes start from variances
     * that ignore the skew, so there it cannot be negative.
     */
    double excessPersistence(int regime) {
        return index.regimes == 1 ? skewPersistence(regime) : Math.max(0, skewPersistence(regime));
    }

    private double skewPersistence(int regime) {
        double sum = 0;
        for (int n = 1; index.newsPerLag == 2 && n < index.news; n += 2) {
            sum += (law.negativeShare() - 0.5) * alpha[n * index.regimes + regime];
        }
        return sum;
    }

    int lags() {
        return Math.max(index.varianceLags, index.news / index.newsPerLag);
    }

    double mean(double[] states, int at) {
        return mean.after(states[at + index.returnAt]);
    }

    /** Returns the next period's variance over all regimes. */
    double variance(double[] states, int at) {
        double sum = 0;
        for (int i = 0; i < index.regimes; i++) {
            sum += states[at + i] * states[at + index.varianceAt + i];
        }
        return sum;
    }

    /** Observes a return, and gives its log density. */
    double step(double[] states, int from, int to, double value) {
        double residual = value - mean(states, from);
        double logDensity = condition(states, from, to, residual);
        predict(states, from, to, value, residual);
        return logDensity;
    }

    /** Observes a return whose density is not wanted. */
    void move(double[] states, int from, int to, double value) {
        double residual = value - mean(states, from);
        if (index.regimes == 1) {
            states[to + index.filteredAt] = 1;
        } else {
            condition(states, from, to, residual);
        }
        predict(states, from, to, value, residual);
    }

    /** Passes a period without an observation: the return and its square are replaced by their expectations. */
    void skip(double[] states, int from, int to) {
        int regimes = index.regimes;
        System.arraycopy(states, from, states, to + index.filteredAt, regimes);
        double square = variance(states, from);
        shift(states, from, to, square, law.negativeShare() * square);
        states[to + index.returnAt] = mean(states, from);
        for (int i = 0; i < regimes; i++) {
            // The next regime says something about the square that was missed, as in Klaassen's (9).
            double expected = givenNext(states, from + index.varianceAt, to, i);
            double weight = alpha[i] + (index.newsPerLag == 2 ? law.negativeShare() * alpha[regimes + i] : 0);
            double variance = nextVariance(states, to, i, index.newsPerLag);
            states[to + index.varianceAt + i] = variance + weight * expected;
        }
    }

    private double condition(double[] states, int from, int to, double residual) {
        int regimes = index.regimes;
        int variances = from + index.varianceAt;
        int kernels = to + index.kernelAt;
        int filtered = to + index.filteredAt;
        if (regimes == 1) {
            states[kernels] = law.kernel(residual, states[variances]);
            states[filtered] = 1;
            return law.logPeak - law.power * states[kernels] - 0.5 * Math.log(states[variances]);
        }
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < regimes; i++) {
            double kernel = law.kernel(residual, states[variances + i]);
            states[kernels + i] = kernel;
            least = kernel < least && states[from + i] > 0 ? kernel : least;
        }
        double sum = 0;
        for (int i = 0; i < regimes; i++) {
            double excess = law.power * (states[kernels + i] - least);
            double fall = excess <= 0 ? 1 : excess > 700 ? 0 : Math.exp(-excess);
            double weight = states[from + i] / Math.sqrt(states[variances + i]) * fall;
            states[filtered + i] = weight;
            sum += weight;
        }
        for (int i = 0; i < regimes; i++) {
            double probability = states[filtered + i] / sum;
            states[filtered + i] = probability < NEGLIGIBLE ? 0 : probability;
        }
        return law.logPeak - law.power * least + Math.log(sum);
    }

    private void predict(double[] states, int from, int to, double value, double residual) {
        double square = residual * residual;
        shift(states, from, to, square, index.newsPerLag == 2 && residual < 0 ? square : 0);
        states[to + index.returnAt] = value;
        for (int i = 0; i < index.regimes; i++) {
            states[to + index.varianceAt + i] = nextVariance(states, to, i, 0);
        }
    }

    /** Moves the regime probabilities and all lags one period on. */
    private void shift(double[] states, int from, int to, double square, double negativeSquare) {
        int regimes = index.regimes;
        for (int i = 0; i < regimes; i++) {
            double probability = 0;
            for (int j = 0; j < regimes; j++) {
                probability += states[to + index.filteredAt + j] * transition[j * regimes + i];
            }
            states[to + i] = probability < NEGLIGIBLE ? 0 : probability;
        }
        for (int lag = 0; lag < index.varianceLags; lag++) {
            int row = index.varianceAt + lag * regimes;
            double pooled = 0;
            if (index.variant == Variant.GRAY) {
                for (int j = 0; j < regimes; j++) {
                    pooled += states[from + j] * states[from + row + j];
                }
            }
            for (int i = 0; i < regimes; i++) {
                states[to + row + regimes + i] = index.variant == Variant.HAAS
                        ? states[from + row + i]
                        : index.variant == Variant.GRAY ? pooled : givenNext(states, from + row, to, i);
            }
        }
        states[to + index.newsAt] = square;
        if (index.newsPerLag == 2) {
            states[to + index.newsAt + 1] = negativeSquare;
        }
        for (int n = index.newsPerLag; n < index.news; n++) {
            states[to + index.newsAt + n] = states[from + index.newsAt + n - index.newsPerLag];
        }
    }

    /** Averages a row over the latest period's regime, given the next one's: Klaassen's (29). */
    private double givenNext(double[] states, int row, int to, int next) {
        double probability = states[to + next];
        if (probability == 0) {
            return states[row + next];
        }
        double sum = 0;
        for (int j = 0; j < index.regimes; j++) {
            sum += states[to + index.filteredAt + j] * transition[j * index.regimes + next] * states[row + j];
        }
        return sum / probability;
    }

    private double nextVariance(double[] states, int at, int regime, int firstNews) {
        int regimes = index.regimes;
        double variance = omega[regime];
        for (int n = firstNews; n < index.news; n++) {
            variance += alpha[n * regimes + regime] * states[at + index.newsAt + n];
        }
        for (int cell = regime; cell < beta.length; cell += regimes) {
            variance += beta[cell] * states[at + index.varianceAt + regimes + cell];
        }
        return variance;
    }

    /**
     * Draws the next period's regime and returns its variance. Variances depend on returns alone, so drawing each
     * regime afresh from its predicted law gives the returns the same law as following a hidden chain.
     */
    double drawVariance(double[] states, int at, RandomGenerator random) {
        int regime = 0;
        if (index.regimes > 1) {
            double rest = random.nextDouble() - states[at];
            while (rest >= 0 && regime < index.regimes - 1) {
                rest -= states[at + ++regime];
            }
        }
        return states[at + index.varianceAt + regime];
    }

    /** Returns what is wrong with the coefficients taken one or two at a time, if anything. */
    @Nullable
    String fault(double startingLevel) {
        int regimes = index.regimes;
        for (int i = 0; i < regimes; i++) {
            if (!(omega[i] >= SMALLEST && omega[i] <= LARGEST)) {
                return index.name(index.omega[i]) + " must be from 1e-100 to 1e100, not " + omega[i];
            }
            if (leaving(i) > 1 + ROUNDING) {
                return "the probabilities of leaving regime " + (i + 1) + " come to " + leaving(i)
                        + ", which is more than 1";
            }
        }
        boolean negative = false;
        for (int cell = 0; cell < index.alpha.length; cell++) {
            negative |= alpha[cell] < 0 && !index.isLeverage(cell / regimes);
            if (index.isLeverage(cell / regimes) && alpha[cell] + alpha[cell - regimes] < 0) {
                return index.name(index.alpha[cell - regimes]) + " + " + index.name(index.alpha[cell])
                        + " is negative, so a fall could make the variance negative";
            }
        }
        if (negative || !(Vectors.least(beta) >= 0 && Vectors.least(transition) >= 0)) {
            return "a coefficient is negative";
        }
        return Math.abs(mean.mu()) <= LARGEST * (1 - Math.abs(mean.phi())) && startingLevel <= LARGEST
                ? null
                : "the mean and the pre-sample variance must be at most 1e100 in size";
    }
}
