package io.regimevol.internal.family.garch;

import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.shock.ShockLaw;
import java.util.Arrays;

/** What a {@link GeneralLikelihood} computes, several times faster, for plain GARCH(1, 1): its logarithms are taken in bulk. */
final class OneRegimeLikelihood implements Likelihood {
    private final CoefficientIndex index;
    private final double[] returns;
    private final double[] residuals;
    private final double[] variances;
    private final double[] kernels;

    OneRegimeLikelihood(CoefficientIndex index, double[] returns) {
        this.index = index;
        this.returns = returns;
        residuals = new double[returns.length];
        variances = new double[returns.length];
        kernels = new double[returns.length];
    }

    static boolean covers(CoefficientIndex index) {
        return index.regimes == 1 && index.varianceLags == 1 && index.news == 1;
    }

    @Override
    public double value(double[] theta, double[] terms) {
        return forward(GeneralLikelihood.start(index, theta, returns), terms);
    }

    @Override
    public double gradient(double[] theta, double[] terms, double[] gradient) {
        InitialState start = GeneralLikelihood.start(index, theta, returns);
        double value = forward(start, terms);
        Arrays.fill(gradient, 0);
        if (Double.isFinite(value)) {
            backward(start).addTo(gradient);
        }
        return value;
    }

    private double forward(InitialState start, double[] terms) {
        if (!start.admissible()) {
            return Double.NEGATIVE_INFINITY;
        }
        Recursion model = start.recursion;
        BulkRecursion.residuals(model, returns, residuals);
        BulkRecursion.variances(start, residuals, variances, variances);
        return model.law.logDensities(residuals, variances, kernels, terms);
    }

    private CoefficientGradient backward(InitialState start) {
        Recursion model = start.recursion;
        CoefficientGradient sums = new CoefficientGradient(index);
        double byVariance = 0;
        double byResidual = 0;
        for (int t = returns.length - 1; t >= 0; t--) {
            double residual = residuals[t];
            double score = model.law.score(residual, variances[t]);
            sums.omega[0] += byVariance;
            sums.alpha[0] += byVariance * residual * residual;
            sums.beta[0] += byVariance * variances[t];
            model.law.addShapeGradient(residual, variances[t], kernels[t], 1, sums.shapes);
            byResidual = 2 * residual * byVariance * model.alpha[0] + score;
            byVariance = byVariance * model.beta[0] + ShockLaw.byVariance(residual, variances[t], score);
            sums.mu -= byResidual;
            sums.phi -= byResidual * model.mean.before(returns, t);
        }

        double[] byState = new double[index.size];
        byState[index.varianceAt] = byVariance;
        byState[index.returnAt] = -byResidual * model.mean.phi();
        new InitialStateGradient(start, sums).add(byState);
        GeneralLikelihood.backThroughPresample(model, returns, sums);
        return sums;
    }
}
