package io.regimevol.garch;

import io.regimevol.garch.RsGarch.Variant;
import io.regimevol.internal.law.StudentT;
import io.regimevol.kernel.Gaussian;
import java.util.random.RandomGenerator;

/**
 * One series' coefficients, and the step from one state to the next that filters, likelihoods and simulations all
 * take. Immutable. A step reads the state at {@code from} and writes another at {@code to} in the same array.
 */
final class Recursion {
    /** Probabilities below this count as zero, which keeps subnormals out of the state. */
    private static final double NEGLIGIBLE = 1e-150;

    final Layout layout;
    final double mu;
    final double phi;
    final double nu;
    final double presample;
    final double[] omega;
    final double[] alpha;
    final double[] beta;
    final double[] transition;

    // A regime's log density is logPeak - ln(h) / 2 - power * kernel. The kernel is z^2, or ln(1 + width z^2) for t.
    final boolean student;
    final double logPeak;
    final double power;
    final double width;

    Recursion(Layout layout, double[] theta) {
        this.layout = layout;
        mu = Layout.read(theta, layout.mu, 0);
        phi = Layout.read(theta, layout.phi, 0);
        nu = Layout.read(theta, layout.nu, Double.POSITIVE_INFINITY);
        presample = Layout.read(theta, layout.presample, 0);
        omega = Layout.read(theta, layout.omega);
        alpha = Layout.read(theta, layout.alpha);
        beta = Layout.read(theta, layout.beta);
        transition = Layout.read(theta, layout.transition);
        for (int i = 0; i < layout.regimes; i++) {
            transition[i * layout.regimes + i] = Math.max(0, 1 - leaving(i));
        }
        student = layout.nu != Layout.ABSENT;
        logPeak = student ? StudentT.logPeak(nu) : -Gaussian.LOG_SQRT_TWO_PI;
        power = student ? 0.5 * (nu + 1) : 0.5;
        width = 1 / (nu - 2);
    }

    /** Returns the probability of leaving a regime. */
    double leaving(int regime) {
        double sum = 0;
        for (int to = 0; to < layout.regimes; to++) {
            sum += to == regime ? 0 : transition[regime * layout.regimes + to];
        }
        return sum;
    }

    /** Returns alpha + gamma / 2 + beta at one lag, counted from 0. */
    double persistence(int regime, int lag) {
        double sum = lag < layout.varianceLags ? beta[lag * layout.regimes + regime] : 0;
        for (int n = lag * layout.newsPerLag; n < Math.min(layout.news, (lag + 1) * layout.newsPerLag); n++) {
            sum += layout.share(n) * alpha[n * layout.regimes + regime];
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

    int lags() {
        return Math.max(layout.varianceLags, layout.news / layout.newsPerLag);
    }

    double mean(double[] states, int at) {
        return mu + phi * states[at + layout.returnAt];
    }

    /** Returns the return before a period of a sample; before the first, the long-run mean. */
    double before(double[] returns, int period) {
        return period > 0 ? returns[period - 1] : mu / (1 - phi);
    }

    double residual(double[] returns, int period) {
        return returns[period] - (mu + phi * before(returns, period));
    }

    /** Returns minus the derivative of a regime's log density by the squared residual. */
    double pull(double square, double variance) {
        return student ? power * width / (variance + width * square) : 0.5 / variance;
    }

    /** Returns the next period's variance over all regimes. */
    double variance(double[] states, int at) {
        double sum = 0;
        for (int i = 0; i < layout.regimes; i++) {
            sum += states[at + i] * states[at + layout.varianceAt + i];
        }
        return sum;
    }

    /** Observes a return, and gives its log density. */
    double step(double[] states, int from, int to, double value) {
        double residual = value - mean(states, from);
        double logDensity = condition(states, from, to, residual * residual);
        predict(states, from, to, value, residual);
        return logDensity;
    }

    /** Observes a return whose density is not wanted. */
    void move(double[] states, int from, int to, double value) {
        double residual = value - mean(states, from);
        if (layout.regimes == 1) {
            states[to + layout.filteredAt] = 1;
        } else {
            condition(states, from, to, residual * residual);
        }
        predict(states, from, to, value, residual);
    }

    /** Passes a period without an observation: the return and its square are replaced by their expectations. */
    void skip(double[] states, int from, int to) {
        int regimes = layout.regimes;
        System.arraycopy(states, from, states, to + layout.filteredAt, regimes);
        double square = variance(states, from);
        shift(states, from, to, square, 0.5 * square);
        states[to + layout.returnAt] = mean(states, from);
        for (int i = 0; i < regimes; i++) {
            // The next regime says something about the square that was missed, as in Klaassen's (9).
            double expected = givenNext(states, from + layout.varianceAt, to, i);
            double weight = alpha[i] + (layout.newsPerLag == 2 ? 0.5 * alpha[regimes + i] : 0);
            double variance = nextVariance(states, to, i, layout.newsPerLag);
            states[to + layout.varianceAt + i] = variance + weight * expected;
        }
    }

    private double condition(double[] states, int from, int to, double square) {
        int regimes = layout.regimes;
        int variances = from + layout.varianceAt;
        int kernels = to + layout.kernelAt;
        int filtered = to + layout.filteredAt;
        if (regimes == 1) {
            states[kernels] = kernel(square / states[variances]);
            states[filtered] = 1;
            return logPeak - power * states[kernels] - 0.5 * Math.log(states[variances]);
        }
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < regimes; i++) {
            double kernel = kernel(square / states[variances + i]);
            states[kernels + i] = kernel;
            least = kernel < least && states[from + i] > 0 ? kernel : least;
        }
        double sum = 0;
        for (int i = 0; i < regimes; i++) {
            double excess = power * (states[kernels + i] - least);
            double fall = excess <= 0 ? 1 : excess > 700 ? 0 : Math.exp(-excess);
            double weight = states[from + i] / Math.sqrt(states[variances + i]) * fall;
            states[filtered + i] = weight;
            sum += weight;
        }
        for (int i = 0; i < regimes; i++) {
            double probability = states[filtered + i] / sum;
            states[filtered + i] = probability < NEGLIGIBLE ? 0 : probability;
        }
        return logPeak - power * least + Math.log(sum);
    }

    double kernel(double ratio) {
        return student ? Math.log(1 + width * ratio) : ratio;
    }

    private void predict(double[] states, int from, int to, double value, double residual) {
        double square = residual * residual;
        shift(states, from, to, square, layout.newsPerLag == 2 && residual < 0 ? square : 0);
        states[to + layout.returnAt] = value;
        for (int i = 0; i < layout.regimes; i++) {
            states[to + layout.varianceAt + i] = nextVariance(states, to, i, 0);
        }
    }

    /** Moves the regime probabilities and all lags one period on. */
    private void shift(double[] states, int from, int to, double square, double negativeSquare) {
        int regimes = layout.regimes;
        for (int i = 0; i < regimes; i++) {
            double probability = 0;
            for (int j = 0; j < regimes; j++) {
                probability += states[to + layout.filteredAt + j] * transition[j * regimes + i];
            }
            states[to + i] = probability < NEGLIGIBLE ? 0 : probability;
        }
        for (int lag = 0; lag < layout.varianceLags; lag++) {
            int row = layout.varianceAt + lag * regimes;
            double pooled = 0;
            if (layout.variant == Variant.GRAY) {
                for (int j = 0; j < regimes; j++) {
                    pooled += states[from + j] * states[from + row + j];
                }
            }
            for (int i = 0; i < regimes; i++) {
                states[to + row + regimes + i] = layout.variant == Variant.HAAS
                        ? states[from + row + i]
                        : layout.variant == Variant.GRAY ? pooled : givenNext(states, from + row, to, i);
            }
        }
        states[to + layout.newsAt] = square;
        if (layout.newsPerLag == 2) {
            states[to + layout.newsAt + 1] = negativeSquare;
        }
        for (int n = layout.newsPerLag; n < layout.news; n++) {
            states[to + layout.newsAt + n] = states[from + layout.newsAt + n - layout.newsPerLag];
        }
    }

    /** Averages a row over the latest period's regime, given the next one's: Klaassen's (29). */
    private double givenNext(double[] states, int row, int to, int next) {
        double probability = states[to + next];
        if (probability == 0) {
            return states[row + next];
        }
        double sum = 0;
        for (int j = 0; j < layout.regimes; j++) {
            sum += states[to + layout.filteredAt + j] * transition[j * layout.regimes + next] * states[row + j];
        }
        return sum / probability;
    }

    private double nextVariance(double[] states, int at, int regime, int firstNews) {
        int regimes = layout.regimes;
        double variance = omega[regime];
        for (int n = firstNews; n < layout.news; n++) {
            variance += alpha[n * regimes + regime] * states[at + layout.newsAt + n];
        }
        for (int cell = regime; cell < beta.length; cell += regimes) {
            variance += beta[cell] * states[at + layout.varianceAt + regimes + cell];
        }
        return variance;
    }

    /**
     * Draws the next period's regime and returns its variance. Variances depend on returns alone, so drawing each
     * regime afresh from its predicted law gives the returns the same law as following a hidden chain.
     */
    double drawVariance(double[] states, int at, RandomGenerator random) {
        int regime = 0;
        if (layout.regimes > 1) {
            double rest = random.nextDouble() - states[at];
            while (rest >= 0 && regime < layout.regimes - 1) {
                rest -= states[at + ++regime];
            }
        }
        return states[at + layout.varianceAt + regime];
    }

    /** Draws an error of variance 1. */
    double drawError(RandomGenerator random) {
        return student ? drawRadius(random) * Math.cos(2 * Math.PI * random.nextDouble()) : random.nextGaussian();
    }

    /** Draws the length of a spherical pair of errors, each of variance 1 (Bailey's polar method for t). */
    double drawRadius(RandomGenerator random) {
        double exponential = random.nextExponential();
        return Math.sqrt(student ? (nu - 2) * Math.expm1(2 * exponential / nu) : 2 * exponential);
    }
}
