package io.regimevol.internal.family.garch;

import io.regimevol.BadInputException;
import io.regimevol.internal.family.garch.GarchStructure.Variant;
import io.regimevol.internal.shock.ShockLaw;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of one series for any lags and regimes. It keeps every state of the filter on a tape, over which a
 * backward pass gives the exact gradient.
 */
final class GeneralLikelihood extends SeriesLikelihood {
    /** 400 MB. */
    private static final int MAX_VALUES = 50_000_000;

    private final double[] states;
    private final double[] byFiltered;

    /**
     * For one series of a pair, the derivative of each period's joint density by the series' error. The series' own
     * density is then left out of the gradient, but for the term in the log of its variance.
     */
    double @Nullable [] byError;

    GeneralLikelihood(CoefficientIndex index, double[] returns) {
        super(index, returns);
        states = new double[values(index, returns.length)];
        byFiltered = new double[index.regimes];
    }

    /** Returns the size of a tape, or refuses a sample that is too long. */
    static int values(CoefficientIndex index, int periods) {
        int longest = MAX_VALUES / index.size - 1;
        if (periods > longest) {
            throw new BadInputException(
                    "the sample is too long: " + periods + " observations, and this model takes at most " + longest);
        }
        return (periods + 1) * index.size;
    }

    @Override
    double forward(InitialState start, double[] terms) {
        start.write(states);
        double sum = 0;
        for (int t = 0; t < returns.length; t++) {
            terms[t] = start.recursion.step(states, t * index.size, (t + 1) * index.size, returns[t]);
            sum += terms[t];
        }
        return sum;
    }

    /** Fills the tape without densities. */
    void run(InitialState start) {
        start.write(states);
        for (int t = 0; t < returns.length; t++) {
            start.recursion.move(states, t * index.size, (t + 1) * index.size, returns[t]);
        }
    }

    double variance(int period, int regime) {
        return states[period * index.size + index.varianceAt + regime];
    }

    @Override
    void backward(Recursion recursion, CoefficientGradient sums, double[] byState) {
        double[] later = new double[index.size];
        double[] earlier = new double[index.size];
        for (int t = returns.length - 1; t >= 0; t--) {
            int from = t * index.size;
            double residual = returns[t] - recursion.mean(states, from);
            Arrays.fill(earlier, 0);
            backThroughVariances(recursion, from + index.size, later, sums);
            backThroughShift(recursion, from, later, earlier, sums);
            double bySquare =
                    later[index.newsAt] + (index.newsPerLag == 2 && residual < 0 ? later[index.newsAt + 1] : 0);
            double byResidual = 0;
            if (byError == null) {
                byResidual = backThroughDensities(recursion, from, residual, earlier, sums);
            } else {
                double variance = states[from + index.varianceAt];
                byResidual = byError[t] / Math.sqrt(variance);
                earlier[index.varianceAt] -= 0.5 * (1 + byResidual * residual) / variance;
            }
            byResidual += 2 * residual * bySquare;
            sums.mu -= byResidual;
            sums.phi -= byResidual * states[from + index.returnAt];
            earlier[index.returnAt] = -byResidual * recursion.mean.phi();
            double[] spare = later;
            later = earlier;
            earlier = spare;
        }
        System.arraycopy(later, 0, byState, 0, index.size);
    }

    private void backThroughVariances(Recursion recursion, int at, double[] later, CoefficientGradient sums) {
        int regimes = index.regimes;
        for (int i = 0; i < regimes; i++) {
            double slope = later[index.varianceAt + i];
            sums.omega[i] += slope;
            for (int n = 0; n < index.news; n++) {
                sums.alpha[n * regimes + i] += slope * states[at + index.newsAt + n];
                later[index.newsAt + n] += slope * recursion.alpha[n * regimes + i];
            }
            for (int cell = i; cell < sums.beta.length; cell += regimes) {
                int lagged = index.varianceAt + regimes + cell;
                sums.beta[cell] += slope * states[at + lagged];
                later[lagged] += slope * recursion.beta[cell];
            }
        }
    }

    private void backThroughShift(
            Recursion recursion, int from, double[] later, double[] earlier, CoefficientGradient sums) {
        int regimes = index.regimes;
        int to = from + index.size;
        int lagsEnd = index.newsAt - regimes;
        for (int n = index.newsPerLag; n < index.news; n++) {
            earlier[index.newsAt + n - index.newsPerLag] = later[index.newsAt + n];
        }
        if (index.separate()) {
            for (int at = index.varianceAt; at < lagsEnd; at++) {
                earlier[at] = later[at + regimes];
            }
        }
        for (int j = 0; j < regimes && regimes > 1; j++) {
            double filtered = states[to + index.filteredAt + j];
            double sum = 0;
            for (int i = 0; i < regimes; i++) {
                double probability = recursion.transition[j * regimes + i];
                double byJoint = later[i];
                for (int row = index.varianceAt; row < lagsEnd && !index.separate(); row += regimes) {
                    double slope = later[row + regimes + i];
                    if (index.variant == Variant.GRAY) {
                        earlier[row + j] += slope * states[from + j];
                        earlier[j] += slope * states[from + row + j];
                    } else if (states[to + i] > 0) {
                        slope /= states[to + i];
                        earlier[row + j] += slope * filtered * probability;
                        byJoint += slope * (states[from + row + j] - states[to + row + regimes + i]);
                    }
                }
                sums.transition[j * regimes + i] += byJoint * filtered;
                sum += byJoint * probability;
            }
            byFiltered[j] = sum;
        }
    }

    /** Returns the derivative by the residual. */
    private double backThroughDensities(
            Recursion recursion, int from, double residual, double[] earlier, CoefficientGradient sums) {
        int to = from + index.size;
        double average = 0;
        for (int i = 0; i < index.regimes; i++) {
            average += byFiltered[i] * states[to + index.filteredAt + i];
        }
        double byResidual = 0;
        for (int i = 0; i < index.regimes; i++) {
            double byLog = states[to + index.filteredAt + i] * (1 + byFiltered[i] - average);
            double variance = states[from + index.varianceAt + i];
            double score = recursion.law.score(residual, variance);
            recursion.law.addShapeGradient(residual, variance, states[to + index.kernelAt + i], byLog, sums.shapes);
            earlier[i] += byLog == 0 ? 0 : byLog / states[from + i];
            earlier[index.varianceAt + i] += byLog * ShockLaw.byVariance(residual, variance, score);
            byResidual += byLog * score;
        }
        return byResidual;
    }
}
