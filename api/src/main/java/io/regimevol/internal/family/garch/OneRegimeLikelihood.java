package io.regimevol.internal.family.garch;

import io.regimevol.internal.shock.ShockLaw;

/** What a {@link GeneralLikelihood} computes, several times faster, for plain GARCH(1, 1): its logarithms are taken in bulk. */
final class OneRegimeLikelihood extends SeriesLikelihood {

    private final double[] residuals;
    private final double[] variances;
    private final double[] kernels;

    OneRegimeLikelihood(CoefficientIndex index, double[] returns) {
        super(index, returns);
        residuals = new double[returns.length];
        variances = new double[returns.length];
        kernels = new double[returns.length];
    }

    static boolean covers(CoefficientIndex index) {
        return index.regimes == 1 && index.varianceLags == 1 && index.news == 1;
    }

    @Override
    double forward(InitialState start, double[] terms) {
        Recursion model = start.recursion;
        BulkRecursion.residuals(model, returns, residuals);
        BulkRecursion.variances(start, residuals, variances, variances);
        return model.law.logDensities(residuals, variances, kernels, terms);
    }

    @Override
    void backward(Recursion model, CoefficientGradient sums, double[] byState) {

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

        byState[index.varianceAt] = byVariance;
        byState[index.returnAt] = -byResidual * model.mean.phi();
    }
}
