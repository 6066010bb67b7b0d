package io.regimevol.internal.family.garch;

import io.regimevol.internal.estimate.Likelihood;
import java.util.Arrays;

/** The likelihood of one series: a pass forwards over the sample, and one back for the gradient. */
abstract class SeriesLikelihood implements Likelihood {
    final CoefficientIndex index;
    final double[] returns;

    SeriesLikelihood(CoefficientIndex index, double[] returns) {
        this.index = index;
        this.returns = returns;
    }

    /** Returns the log-likelihood from an admissible start. */
    abstract double forward(InitialState start, double[] terms);

    /** Goes back over the latest forward pass, and writes the derivatives by the initial state. */
    abstract void backward(Recursion model, CoefficientGradient sums, double[] byState);

    /** Returns the likelihood that can take this start, where a fast path cannot. */
    SeriesLikelihood suitedTo(InitialState start) {
        return this;
    }

    /** Returns the start of a fit, in which a pre-sample variance of 0 stands for the mean squared residual. */
    static InitialState start(CoefficientIndex index, double[] theta, double[] returns) {
        Recursion recursion = new Recursion(index, theta);
        if (!fromSample(recursion)) {
            return new InitialState(recursion, recursion.presample);
        }
        double sum = 0;
        for (int t = 0; t < returns.length; t++) {
            double residual = recursion.mean.residual(returns, t);
            sum += residual * residual;
        }
        return new InitialState(recursion, sum / returns.length);
    }

    private static boolean fromSample(Recursion recursion) {
        return recursion.index.regimes == 1 && recursion.presample == 0;
    }

    @Override
    public final double value(double[] theta, double[] terms) {
        InitialState start = start(index, theta, returns);
        return start.admissible() ? suitedTo(start).forward(start, terms) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public final double gradient(double[] theta, double[] terms, double[] gradient) {
        InitialState start = start(index, theta, returns);
        SeriesLikelihood passes = suitedTo(start);
        double value = start.admissible() ? passes.forward(start, terms) : Double.NEGATIVE_INFINITY;
        Arrays.fill(gradient, 0);
        if (Double.isFinite(value)) {
            passes.differentiate(start, gradient);
        }
        return value;
    }

    /** Adds the gradient of the latest forward pass. */
    final void differentiate(InitialState start, double[] gradient) {
        CoefficientGradient sums = new CoefficientGradient(index);
        double[] byState = new double[index.size];
        backward(start.recursion, sums, byState);
        new InitialStateGradient(start, sums).add(byState);
        backThroughPresample(start.recursion, sums);
        sums.addTo(gradient);
    }

    /** Passes the derivative by the pre-sample variance on to the mean, where that variance is the sample's. */
    private void backThroughPresample(Recursion recursion, CoefficientGradient sums) {
        if (!fromSample(recursion)) {
            return;
        }
        double byMu = recursion.mean.residual(returns, 0) / (1 - recursion.mean.phi());
        double byPhi = byMu * recursion.mean.before(returns, 0);
        for (int t = 1; t < returns.length; t++) {
            double residual = recursion.mean.residual(returns, t);
            byMu += residual;
            byPhi += residual * returns[t - 1];
        }
        sums.mu -= 2 * sums.presample * byMu / returns.length;
        sums.phi -= 2 * sums.presample * byPhi / returns.length;
        sums.presample = 0;
    }
}
