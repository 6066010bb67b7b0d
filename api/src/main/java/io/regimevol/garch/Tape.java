package io.regimevol.garch;

import io.regimevol.BadInputException;
import io.regimevol.garch.RsGarch.Variant;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.law.StudentT;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Every state of one series' filter over a sample: its likelihood, and a backward pass for the exact gradient. */
final class Tape implements Likelihood {
    /** 400 MB. */
    private static final int MAX_VALUES = 50_000_000;

    private final Layout layout;
    private final double[] returns;
    private final double[] states;
    private final double[] byFiltered;

    Tape(Layout layout, double[] returns) {
        this.layout = layout;
        this.returns = returns;
        states = new double[values(layout, returns.length)];
        byFiltered = new double[layout.regimes];
    }

    /** Returns the size of a tape, or refuses a sample that is too long. */
    static int values(Layout layout, int periods) {
        int longest = MAX_VALUES / layout.size - 1;
        if (periods > longest) {
            throw new BadInputException(
                    "the sample is too long: " + periods + " observations, and this model takes at most " + longest);
        }
        return (periods + 1) * layout.size;
    }

    /** Returns the start of a fit, in which a pre-sample variance of 0 stands for the mean squared residual. */
    static Start start(Layout layout, double[] theta, double[] returns) {
        Recursion recursion = new Recursion(layout, theta);
        if (!fromSample(recursion)) {
            return new Start(recursion, recursion.presample);
        }
        double sum = 0;
        for (int t = 0; t < returns.length; t++) {
            double residual = recursion.residual(returns, t);
            sum += residual * residual;
        }
        return new Start(recursion, sum / returns.length);
    }

    private static boolean fromSample(Recursion recursion) {
        return recursion.layout.regimes == 1 && recursion.presample == 0;
    }

    @Override
    public double value(double[] theta, double[] terms) {
        return run(start(layout, theta, returns), terms);
    }

    @Override
    public double gradient(double[] theta, double[] terms, double[] gradient) {
        Start start = start(layout, theta, returns);
        double value = run(start, terms);
        Arrays.fill(gradient, 0);
        if (Double.isFinite(value)) {
            differentiate(start, null).addTo(gradient);
        }
        return value;
    }

    /** Fills the tape, and returns the log-likelihood. */
    double run(Start start, double[] terms) {
        if (!start.admissible()) {
            return Double.NEGATIVE_INFINITY;
        }
        start.write(states);
        double sum = 0;
        for (int t = 0; t < returns.length; t++) {
            terms[t] = start.recursion.step(states, t * layout.size, (t + 1) * layout.size, returns[t]);
            sum += terms[t];
        }
        return sum;
    }

    /** Fills the tape without densities. */
    void run(Start start) {
        start.write(states);
        for (int t = 0; t < returns.length; t++) {
            start.recursion.move(states, t * layout.size, (t + 1) * layout.size, returns[t]);
        }
    }

    double predicted(int period, int regime) {
        return states[period * layout.size + regime];
    }

    double filtered(int period, int regime) {
        return states[(period + 1) * layout.size + layout.filteredAt + regime];
    }

    double variance(int period, int regime) {
        return states[period * layout.size + layout.varianceAt + regime];
    }

    /**
     * Runs backwards over the tape that {@code start} has just filled.
     *
     * @param byError for one series of a pair, the derivative of each period's joint density by the series' error; its
     *     own density is then left out, but for the term in the log of its variance
     */
    Slopes differentiate(Start start, double @Nullable [] byError) {
        Recursion recursion = start.recursion;
        Slopes slopes = new Slopes(layout);
        double[] later = new double[layout.size];
        double[] earlier = new double[layout.size];
        for (int t = returns.length - 1; t >= 0; t--) {
            int from = t * layout.size;
            double residual = returns[t] - recursion.mean(states, from);
            Arrays.fill(earlier, 0);
            backThroughVariances(recursion, from + layout.size, later, slopes);
            backThroughShift(recursion, from, later, earlier, slopes);
            double bySquare =
                    later[layout.newsAt] + (layout.newsPerLag == 2 && residual < 0 ? later[layout.newsAt + 1] : 0);
            double byResidual = 0;
            if (byError == null) {
                bySquare += backThroughDensities(recursion, from, residual * residual, earlier, slopes);
            } else {
                double variance = states[from + layout.varianceAt];
                byResidual = byError[t] / Math.sqrt(variance);
                earlier[layout.varianceAt] -= 0.5 * (1 + byResidual * residual) / variance;
            }
            byResidual += 2 * residual * bySquare;
            slopes.mu -= byResidual;
            slopes.phi -= byResidual * states[from + layout.returnAt];
            earlier[layout.returnAt] = -byResidual * recursion.phi;
            double[] spare = later;
            later = earlier;
            earlier = spare;
        }
        if (recursion.student && byError == null) {
            slopes.nu += returns.length * StudentT.logPeakSlope(recursion.nu);
        }
        start.differentiate(later, slopes);
        backThroughPresample(recursion, returns, slopes);
        return slopes;
    }

    private void backThroughVariances(Recursion recursion, int at, double[] later, Slopes slopes) {
        int regimes = layout.regimes;
        for (int i = 0; i < regimes; i++) {
            double slope = later[layout.varianceAt + i];
            slopes.omega[i] += slope;
            for (int n = 0; n < layout.news; n++) {
                slopes.alpha[n * regimes + i] += slope * states[at + layout.newsAt + n];
                later[layout.newsAt + n] += slope * recursion.alpha[n * regimes + i];
            }
            for (int cell = i; cell < slopes.beta.length; cell += regimes) {
                int lagged = layout.varianceAt + regimes + cell;
                slopes.beta[cell] += slope * states[at + lagged];
                later[lagged] += slope * recursion.beta[cell];
            }
        }
    }

    private void backThroughShift(Recursion recursion, int from, double[] later, double[] earlier, Slopes slopes) {
        int regimes = layout.regimes;
        int to = from + layout.size;
        int lagsEnd = layout.newsAt - regimes;
        for (int n = layout.newsPerLag; n < layout.news; n++) {
            earlier[layout.newsAt + n - layout.newsPerLag] = later[layout.newsAt + n];
        }
        if (layout.separate()) {
            for (int at = layout.varianceAt; at < lagsEnd; at++) {
                earlier[at] = later[at + regimes];
            }
        }
        for (int j = 0; j < regimes && regimes > 1; j++) {
            double filtered = states[to + layout.filteredAt + j];
            double sum = 0;
            for (int i = 0; i < regimes; i++) {
                double probability = recursion.transition[j * regimes + i];
                double byJoint = later[i];
                for (int row = layout.varianceAt; row < lagsEnd && !layout.separate(); row += regimes) {
                    double slope = later[row + regimes + i];
                    if (layout.variant == Variant.GRAY) {
                        earlier[row + j] += slope * states[from + j];
                        earlier[j] += slope * states[from + row + j];
                    } else if (states[to + i] > 0) {
                        slope /= states[to + i];
                        earlier[row + j] += slope * filtered * probability;
                        byJoint += slope * (states[from + row + j] - states[to + row + regimes + i]);
                    }
                }
                slopes.transition[j * regimes + i] += byJoint * filtered;
                sum += byJoint * probability;
            }
            byFiltered[j] = sum;
        }
    }

    /** Returns the derivative by the squared residual. */
    private double backThroughDensities(Recursion recursion, int from, double square, double[] earlier, Slopes slopes) {
        int to = from + layout.size;
        double average = 0;
        for (int i = 0; i < layout.regimes; i++) {
            average += byFiltered[i] * states[to + layout.filteredAt + i];
        }
        double bySquare = 0;
        for (int i = 0; i < layout.regimes; i++) {
            double byLog = states[to + layout.filteredAt + i] * (1 + byFiltered[i] - average);
            double variance = states[from + layout.varianceAt + i];
            double pull = recursion.pull(square, variance);
            slopes.nu += byLog * (pull * square * recursion.width - 0.5 * states[to + layout.kernelAt + i]);
            earlier[i] += byLog == 0 ? 0 : byLog / states[from + i];
            earlier[layout.varianceAt + i] += byLog * ((pull * square - 0.5) / variance);
            bySquare -= byLog * pull;
        }
        return bySquare;
    }

    /** Passes the derivative by the pre-sample variance on to the mean, where that variance is the sample's. */
    static void backThroughPresample(Recursion recursion, double[] returns, Slopes slopes) {
        if (!fromSample(recursion)) {
            return;
        }
        double byMu = recursion.residual(returns, 0) / (1 - recursion.phi);
        double byPhi = byMu * recursion.before(returns, 0);
        for (int t = 1; t < returns.length; t++) {
            double residual = recursion.residual(returns, t);
            byMu += residual;
            byPhi += residual * returns[t - 1];
        }
        slopes.mu -= 2 * slopes.presample * byMu / returns.length;
        slopes.phi -= 2 * slopes.presample * byPhi / returns.length;
        slopes.presample = 0;
    }
}
