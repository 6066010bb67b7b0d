package io.regimevol.internal.family.garch;

import io.regimevol.internal.Vectors;
import io.regimevol.internal.family.garch.GarchStructure.Variant;
import io.regimevol.internal.shock.ShockLaw;
import io.regimevol.kernel.math.Elementwise;

/**
 * What a {@link GeneralLikelihood} computes, for the usual case of two regimes with at most one lag of each kind. With the state in
 * registers and no inner loops it is several times as fast.
 */
final class TwoRegimeLikelihood extends SeriesLikelihood {
    /** The narrower regime's density falls no further than this, in logs, which keeps subnormals out. */
    private static final double DEEPEST = 300;

    private final double[] residuals;
    private final double[] falls;

    // By regime, then period.
    private final double[][] predicted;
    private final double[][] filtered;
    private final double[][] kernels;
    private final double[][] variances;

    TwoRegimeLikelihood(CoefficientIndex index, double[] returns) {
        super(index, returns);
        residuals = new double[returns.length];
        falls = new double[returns.length];
        predicted = new double[2][returns.length];
        filtered = new double[2][returns.length];
        kernels = new double[2][returns.length];
        variances = new double[2][returns.length];
    }

    static boolean covers(CoefficientIndex index) {
        return index.regimes == 2 && index.varianceLags == 1 && index.news == 1;
    }

    /** Only the tape guards against a regime that loses all its probability. */
    @Override
    SeriesLikelihood suitedTo(InitialState start) {
        return Vectors.least(start.recursion.transition) > 1e-20 ? this : new GeneralLikelihood(index, returns);
    }

    @Override
    double forward(InitialState start, double[] terms) {
        BulkRecursion.residuals(start.recursion, returns, residuals);
        return index.separate() ? forwardInBulk(start, terms) : forwardByPeriod(start, terms);
    }

    /** Haas's variances do not depend on the regimes' probabilities, so no logarithm need wait for the filter. */
    private double forwardInBulk(InitialState start, double[] terms) {
        Recursion model = start.recursion;
        BulkRecursion.variances(start, residuals, variances[0], variances[1]);
        for (int i = 0; i < 2; i++) {
            model.law.kernels(residuals, variances[i], kernels[i]);
        }
        double[] kernels1 = kernels[0];
        double[] kernels2 = kernels[1];
        for (int t = 0; t < falls.length; t++) {
            falls[t] = -Math.min(model.law.power * Math.abs(kernels1[t] - kernels2[t]), DEEPEST);
        }
        Elementwise.exp(falls);
        for (int i = 0; i < 2; i++) {
            scaleDensities(kernels[1 - i], kernels[i], variances[i], filtered[i]);
        }
        filter(start, terms);
        Elementwise.log(terms);
        double total = 0;
        for (int t = 0; t < terms.length; t++) {
            terms[t] += model.law.logPeak - model.law.power * Math.min(kernels1[t], kernels2[t]);
            total += terms[t];
        }
        return total;
    }

    /** Writes a regime's densities, where the wider regime's kernel counts as 0. With no branch, the loop vectorises. */
    private void scaleDensities(double[] otherKernels, double[] ownKernels, double[] ownVariances, double[] into) {
        for (int t = 0; t < into.length; t++) {
            into[t] = Math.max(falls[t], Math.signum(otherKernels[t] - ownKernels[t])) / Math.sqrt(ownVariances[t]);
        }
    }

    /** Turns densities into probabilities, and writes their sums. It seldom normalises, so no step waits to divide. */
    private void filter(InitialState start, double[] sums) {
        double[] p = start.recursion.transition;
        double mass1 = start.probabilities[0];
        double mass2 = start.probabilities[1];
        double scale = 1;
        for (int t = 0; t < sums.length; t++) {
            double weight1 = mass1 * filtered[0][t];
            double weight2 = mass2 * filtered[1][t];
            double sum = weight1 + weight2;
            predicted[0][t] = mass1 * scale;
            predicted[1][t] = mass2 * scale;
            sums[t] = sum * scale;
            scale = 1 / sum;
            filtered[0][t] = weight1 * scale;
            filtered[1][t] = weight2 * scale;
            mass1 = weight1 * p[0] + weight2 * p[2];
            mass2 = weight1 * p[1] + weight2 * p[3];
            if (sum < 1e-50 || sum > 1e50) {
                mass1 *= scale;
                mass2 *= scale;
                scale = 1;
            }
        }
    }

    private double forwardByPeriod(InitialState start, double[] terms) {
        Recursion model = start.recursion;
        double[] p = model.transition;
        boolean gray = index.variant == Variant.GRAY;

        double predicted1 = start.probabilities[0];
        double predicted2 = start.probabilities[1];
        double h1 = start.variances[0];
        double h2 = start.variances[1];
        double total = 0;
        for (int t = 0; t < returns.length; t++) {
            double square = residuals[t] * residuals[t];

            double kernel1 = model.law.kernel(residuals[t], h1);
            double kernel2 = model.law.kernel(residuals[t], h2);
            double fall = Math.exp(-Math.min(model.law.power * Math.abs(kernel1 - kernel2), DEEPEST));
            boolean firstIsWider = kernel1 < kernel2;
            double weight1 = predicted1 * (1 / Math.sqrt(h1)) * (firstIsWider ? 1 : fall);
            double weight2 = predicted2 * (1 / Math.sqrt(h2)) * (firstIsWider ? fall : 1);
            double sum = weight1 + weight2;
            double filtered1 = weight1 / sum;
            double filtered2 = weight2 / sum;
            terms[t] = model.law.logPeak - model.law.power * Math.min(kernel1, kernel2) + Math.log(sum);
            total += terms[t];

            predicted[0][t] = predicted1;
            predicted[1][t] = predicted2;
            filtered[0][t] = filtered1;
            filtered[1][t] = filtered2;
            kernels[0][t] = kernel1;
            kernels[1][t] = kernel2;
            variances[0][t] = h1;
            variances[1][t] = h2;

            double pooled = predicted1 * h1 + predicted2 * h2;
            predicted1 = filtered1 * p[0] + filtered2 * p[2];
            predicted2 = filtered1 * p[1] + filtered2 * p[3];
            double lagged1 = gray ? pooled : (filtered1 * p[0] * h1 + filtered2 * p[2] * h2) / predicted1;
            double lagged2 = gray ? pooled : (filtered1 * p[1] * h1 + filtered2 * p[3] * h2) / predicted2;
            h1 = model.omega[0] + model.alpha[0] * square + model.beta[0] * lagged1;
            h2 = model.omega[1] + model.alpha[1] * square + model.beta[1] * lagged2;
        }
        return total;
    }

    /** Each {@code byX} is the derivative of all later terms by X. */
    @Override
    void backward(Recursion model, CoefficientGradient sums, double[] byState) {
        double[] p = model.transition;

        double[] byP = sums.transition;
        double byPredicted1 = 0;
        double byPredicted2 = 0;
        double byH1 = 0;
        double byH2 = 0;
        double byResidual = 0;
        for (int t = returns.length - 1; t >= 0; t--) {
            double predicted1 = predicted[0][t];
            double predicted2 = predicted[1][t];
            double filtered1 = filtered[0][t];
            double filtered2 = filtered[1][t];
            double h1 = variances[0][t];
            double h2 = variances[1][t];
            double residual = residuals[t];
            double square = residual * residual;

            // Back through the next period's variances, and the joint law of this regime and the next.
            double lagged1 = h1;
            double lagged2 = h2;
            double byLagged1 = byH1 * model.beta[0];
            double byLagged2 = byH2 * model.beta[1];
            double byJoint11 = byPredicted1;
            double byJoint21 = byPredicted1;
            double byJoint12 = byPredicted2;
            double byJoint22 = byPredicted2;
            double laterH1 = byLagged1;
            double laterH2 = byLagged2;
            double byPooled = 0;
            if (index.variant == Variant.GRAY) {
                lagged1 = predicted1 * h1 + predicted2 * h2;
                lagged2 = lagged1;
                byPooled = byLagged1 + byLagged2;
                laterH1 = byPooled * predicted1;
                laterH2 = byPooled * predicted2;
            } else if (index.variant == Variant.KLAASSEN) {
                double over1 = 1 / (filtered1 * p[0] + filtered2 * p[2]);
                double over2 = 1 / (filtered1 * p[1] + filtered2 * p[3]);
                lagged1 = (filtered1 * p[0] * h1 + filtered2 * p[2] * h2) * over1;
                lagged2 = (filtered1 * p[1] * h1 + filtered2 * p[3] * h2) * over2;
                byLagged1 *= over1;
                byLagged2 *= over2;
                byJoint11 += byLagged1 * (h1 - lagged1);
                byJoint21 += byLagged1 * (h2 - lagged1);
                byJoint12 += byLagged2 * (h1 - lagged2);
                byJoint22 += byLagged2 * (h2 - lagged2);
                laterH1 = filtered1 * (byLagged1 * p[0] + byLagged2 * p[1]);
                laterH2 = filtered2 * (byLagged1 * p[2] + byLagged2 * p[3]);
            }
            sums.omega[0] += byH1;
            sums.omega[1] += byH2;
            sums.alpha[0] += byH1 * square;
            sums.alpha[1] += byH2 * square;
            sums.beta[0] += byH1 * lagged1;
            sums.beta[1] += byH2 * lagged2;
            byP[0] += byJoint11 * filtered1;
            byP[1] += byJoint12 * filtered1;
            byP[2] += byJoint21 * filtered2;
            byP[3] += byJoint22 * filtered2;
            double bySquare = byH1 * model.alpha[0] + byH2 * model.alpha[1];

            // Back through Bayes' rule, to the logs of the two weights.
            double swing =
                    filtered1 * filtered2 * (byJoint11 * p[0] + byJoint12 * p[1] - byJoint21 * p[2] - byJoint22 * p[3]);
            double byLog1 = filtered1 + swing;
            double byLog2 = filtered2 - swing;
            double score1 = model.law.score(residual, h1);
            double score2 = model.law.score(residual, h2);
            model.law.addShapeGradient(residual, h1, kernels[0][t], byLog1, sums.shapes);
            model.law.addShapeGradient(residual, h2, kernels[1][t], byLog2, sums.shapes);
            byH1 = laterH1 + byLog1 * ShockLaw.byVariance(residual, h1, score1);
            byH2 = laterH2 + byLog2 * ShockLaw.byVariance(residual, h2, score2);
            byPredicted1 = byPooled * h1 + byLog1 * (1 / predicted1);
            byPredicted2 = byPooled * h2 + byLog2 * (1 / predicted2);
            byResidual = 2 * residual * bySquare + byLog1 * score1 + byLog2 * score2;
            sums.mu -= byResidual;
            sums.phi -= byResidual * model.mean.before(returns, t);
        }

        byState[0] = byPredicted1;
        byState[1] = byPredicted2;
        byState[index.varianceAt] = byH1;
        byState[index.varianceAt + 1] = byH2;
        byState[index.returnAt] = -byResidual * model.mean.phi();
    }
}
