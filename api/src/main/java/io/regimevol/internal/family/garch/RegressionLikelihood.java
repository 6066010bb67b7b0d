package io.regimevol.internal.family.garch;

import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.shock.ShockLaw;
import java.util.Arrays;

/** The likelihood of one regime of any order with regressors, whose exact gradient takes one backward pass. */
final class RegressionLikelihood implements Likelihood {
    private final CoefficientIndex index;
    private final double[][] columns;
    private final double[] returns;
    private final int[] b;
    private final int[] d;
    private final int[] means;
    private final double[] residuals;
    private final double[] kernels;
    private final double[] byVariance;
    private final double[] byResidual;
    final double[] variances;
    /** What stood for every square and variance before the sample, in the latest evaluation. */
    double presample;

    /** The long-run mean, which stands for the return before the sample. */
    private double firstMean;

    RegressionLikelihood(RegressionStructure structure, double[][] columns) {
        index = new CoefficientIndex(structure.garch(), 0);
        this.columns = columns;
        returns = columns[0];
        b = structure.places("b");
        d = structure.places("d");
        means = structure.places("x_mean");
        residuals = new double[returns.length];
        kernels = new double[returns.length];
        byVariance = new double[returns.length];
        byResidual = new double[returns.length];
        variances = new double[returns.length];
    }

    @Override
    public double value(double[] theta, double[] terms) {
        Recursion model = new Recursion(index, theta);
        findResiduals(model, theta);
        if (!new InitialState(model, presample).admissible()) {
            return Double.NEGATIVE_INFINITY;
        }
        Arrays.fill(variances, model.omega[0]);
        addRegressors(theta, d, variances);
        for (int t = 0; t < returns.length; t++) {
            for (int item = 0; item < index.news; item++) {
                variances[t] += model.alpha[item] * news(t, item);
            }
            for (int lag = 1; lag <= index.varianceLags; lag++) {
                variances[t] += model.beta[lag - 1] * (t < lag ? presample : variances[t - lag]);
            }
        }
        return model.law.logDensities(residuals, variances, kernels, terms);
    }

    private void findResiduals(Recursion model, double[] theta) {
        Arrays.fill(residuals, model.mean.mu());
        addRegressors(theta, b, residuals);
        firstMean = residuals[0] / (1 - model.mean.phi());
        double squares = 0;
        for (int t = 0; t < returns.length; t++) {
            residuals[t] = returns[t] - residuals[t] - model.mean.phi() * (t > 0 ? returns[t - 1] : firstMean);
            squares += residuals[t] * residuals[t];
        }
        presample = model.presample > 0 ? model.presample : squares / returns.length;
    }

    /** Adds each regressor of the period before, times its coefficient; before the sample, its mean. */
    private void addRegressors(double[] theta, int[] places, double[] into) {
        for (int n = 0; n < places.length; n++) {
            if (places[n] != CoefficientIndex.ABSENT) {
                into[0] += theta[places[n]] * theta[means[n]];
                for (int t = 1; t < into.length; t++) {
                    into[t] += theta[places[n]] * columns[n + 1][t - 1];
                }
            }
        }
    }

    private void backThroughRegressors(double[] theta, int[] places, double[] byPeriod, double[] gradient) {
        for (int n = 0; n < places.length; n++) {
            if (places[n] != CoefficientIndex.ABSENT) {
                gradient[means[n]] += byPeriod[0] * theta[places[n]];
                gradient[places[n]] += byPeriod[0] * theta[means[n]];
                for (int t = 1; t < byPeriod.length; t++) {
                    gradient[places[n]] += byPeriod[t] * columns[n + 1][t - 1];
                }
            }
        }
    }

    /** Returns the period that an item of news comes from. */
    private int source(int period, int item) {
        return period - 1 - item / index.newsPerLag;
    }

    /** Returns the residual that is squared in an item of news from within the sample. */
    private double counted(int source, int item) {
        return index.isLeverage(item) ? Math.min(residuals[source], 0) : residuals[source];
    }

    private double news(int period, int item) {
        int source = source(period, item);
        return source < 0 ? index.share(item) * presample : counted(source, item) * residuals[source];
    }

    @Override
    public double gradient(double[] theta, double[] terms, double[] gradient) {
        double value = value(theta, terms);
        Arrays.fill(gradient, 0);
        if (!Double.isFinite(value)) {
            return value;
        }
        Recursion model = new Recursion(index, theta);
        CoefficientGradient sums = backThroughVariances(model);
        double bySquares = model.presample > 0 ? 0 : sums.presample / returns.length;
        sums.presample = model.presample > 0 ? sums.presample : 0;
        // From here on the array holds the derivatives by each period's intercept.
        double[] byIntercept = byResidual;
        for (int t = 0; t < returns.length; t++) {
            byIntercept[t] = -(byResidual[t] + 2 * residuals[t] * bySquares) / (t > 0 ? 1 : 1 - model.mean.phi());
            sums.mu += byIntercept[t];
            sums.phi += byIntercept[t] * (t > 0 ? returns[t - 1] : firstMean);
        }
        sums.addTo(gradient);
        backThroughRegressors(theta, b, byIntercept, gradient);
        backThroughRegressors(theta, d, byVariance, gradient);
        return value;
    }

    private CoefficientGradient backThroughVariances(Recursion model) {
        CoefficientGradient sums = new CoefficientGradient(index);
        Arrays.fill(byVariance, 0);
        Arrays.fill(byResidual, 0);
        for (int t = returns.length - 1; t >= 0; t--) {
            double score = model.law.score(residuals[t], variances[t]);
            model.law.addShapeGradient(residuals[t], variances[t], kernels[t], 1, sums.shapes);
            byResidual[t] += score;
            byVariance[t] += ShockLaw.byVariance(residuals[t], variances[t], score);
            double slope = byVariance[t];
            sums.omega[0] += slope;
            for (int item = 0; item < index.news; item++) {
                sums.alpha[item] += slope * news(t, item);
                int source = source(t, item);
                if (source < 0) {
                    sums.presample += slope * model.alpha[item] * index.share(item);
                } else {
                    byResidual[source] += 2 * slope * model.alpha[item] * counted(source, item);
                }
            }
            for (int lag = 1; lag <= index.varianceLags; lag++) {
                sums.beta[lag - 1] += slope * (t < lag ? presample : variances[t - lag]);
                if (t < lag) {
                    sums.presample += slope * model.beta[lag - 1];
                } else {
                    byVariance[t - lag] += slope * model.beta[lag - 1];
                }
            }
        }
        return sums;
    }
}
