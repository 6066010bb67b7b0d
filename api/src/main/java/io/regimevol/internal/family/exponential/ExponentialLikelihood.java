package io.regimevol.internal.family.exponential;

import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.mean.Autoregression;
import io.regimevol.internal.shock.ShockLaw;
import java.util.Arrays;

/** The likelihood under any {@link VarianceEquation}, whose exact gradient takes one backward pass. */
final class ExponentialLikelihood implements Likelihood {
    private final ExponentialStructure structure;
    private final double[] returns;

    private final double[] residuals;
    private final double[] kernels;
    final double[] variances;

    ExponentialLikelihood(ExponentialStructure structure, double[] returns) {
        this.structure = structure;
        this.returns = returns;

        residuals = new double[returns.length];
        kernels = new double[returns.length];
        variances = new double[returns.length];
    }

    @Override
    public double value(double[] theta, double[] terms) {

        Autoregression mean = structure.mean.at(theta);
        VarianceEquation equation = structure.equation(theta);
        double variance = theta[structure.presampleAt];
        for (int t = 0; t < returns.length; t++) {
            residuals[t] = mean.residual(returns, t);
            variances[t] = variance;
            variance = equation.next(variance, residuals[t]);
        }
        ShockLaw law = structure.shocks.at(theta, structure.shapesAt);
        return law.logDensities(residuals, variances, kernels, terms);
    }

    @Override
    public double gradient(double[] theta, double[] terms, double[] gradient) {
        double value = value(theta, terms);

        Autoregression mean = structure.mean.at(theta);
        VarianceEquation equation = structure.equation(theta);
        ShockLaw law = structure.shocks.at(theta, structure.shapesAt);
        int coefficients = structure.shapesAt - structure.coefficientsAt;
        double[] derivatives = new double[VarianceEquation.BY_COEFFICIENTS + coefficients];
        double[] byShape = new double[structure.presampleAt - structure.shapesAt];
        double byMu = 0;
        double byPhi = 0;
        double byVariance = 0;
        Arrays.fill(gradient, 0);
        for (int t = returns.length - 1; t >= 0; t--) {
            if (t + 1 < returns.length) {
                equation.derivatives(variances[t], residuals[t], variances[t + 1], derivatives);
            }
            for (int i = 0; i < coefficients; i++) {
                gradient[structure.coefficientsAt + i] +=
                        byVariance * derivatives[VarianceEquation.BY_COEFFICIENTS + i];
            }
            gradient[structure.presampleAt] += byVariance * derivatives[VarianceEquation.BY_PRESAMPLE];
            law.addShapeGradient(residuals[t], variances[t], kernels[t], 1, byShape);
            double score = law.score(residuals[t], variances[t]);
            // The first period's mean is the long-run one, mu / (1 - phi).
            double byMean =
                    -(score + byVariance * derivatives[VarianceEquation.BY_SHOCK]) / (t > 0 ? 1 : 1 - mean.phi());
            byMu += byMean;
            byPhi += byMean * mean.before(returns, t);
            byVariance = byVariance * derivatives[VarianceEquation.BY_VARIANCE]
                    + ShockLaw.byVariance(residuals[t], variances[t], score);
        }
        System.arraycopy(new double[] {byMu, byPhi}, 0, gradient, 0, structure.coefficientsAt);
        System.arraycopy(byShape, 0, gradient, structure.shapesAt, byShape.length);
        gradient[structure.presampleAt] += byVariance;
        return value;
    }
}
