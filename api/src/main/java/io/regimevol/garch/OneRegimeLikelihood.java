package io.regimevol.garch;

import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.law.StudentT;
import io.regimevol.kernel.Elementwise;
import java.util.Arrays;

/** What a {@link Tape} computes, several times faster, for plain GARCH(1, 1): its logarithms are taken in bulk. */
final class OneRegimeLikelihood implements Likelihood {
    private final Layout layout;
    private final double[] returns;
    private final double[] residuals;
    private final double[] variances;
    private final double[] kernels;

    OneRegimeLikelihood(Layout layout, double[] returns) {
        this.layout = layout;
        this.returns = returns;
        residuals = new double[returns.length];
        variances = new double[returns.length];
        kernels = new double[returns.length];
    }

    static boolean covers(Layout layout) {
        return layout.regimes == 1 && layout.varianceLags == 1 && layout.news == 1;
    }

    @Override
    public double value(double[] theta, double[] terms) {
        return forward(Tape.start(layout, theta, returns), terms);
    }

    @Override
    public double gradient(double[] theta, double[] terms, double[] gradient) {
        Start start = Tape.start(layout, theta, returns);
        double value = forward(start, terms);
        Arrays.fill(gradient, 0);
        if (Double.isFinite(value)) {
            backward(start).addTo(gradient);
        }
        return value;
    }

    private double forward(Start start, double[] terms) {
        if (!start.admissible()) {
            return Double.NEGATIVE_INFINITY;
        }
        Recursion model = start.recursion;
        Columns.residuals(model, returns, residuals);
        Columns.variances(start, 0, residuals, variances);
        Columns.kernels(model, residuals, variances, kernels);
        System.arraycopy(variances, 0, terms, 0, terms.length);
        Elementwise.log(terms);
        double total = 0;
        for (int t = 0; t < terms.length; t++) {
            terms[t] = model.logPeak - model.power * kernels[t] - 0.5 * terms[t];
            total += terms[t];
        }
        return total;
    }

    private Slopes backward(Start start) {
        Recursion model = start.recursion;
        Slopes slopes = new Slopes(layout);
        double byVariance = 0;
        double byResidual = 0;
        for (int t = returns.length - 1; t >= 0; t--) {
            double square = residuals[t] * residuals[t];
            double pull = model.pull(square, variances[t]);
            slopes.omega[0] += byVariance;
            slopes.alpha[0] += byVariance * square;
            slopes.beta[0] += byVariance * variances[t];
            slopes.nu += pull * square * model.width - 0.5 * kernels[t];
            byResidual = 2 * residuals[t] * (byVariance * model.alpha[0] - pull);
            byVariance = byVariance * model.beta[0] + (pull * square - 0.5) / variances[t];
            slopes.mu -= byResidual;
            slopes.phi -= byResidual * model.before(returns, t);
        }
        slopes.nu += model.student ? returns.length * StudentT.logPeakSlope(model.nu) : 0;
        double[] byState = new double[layout.size];
        byState[layout.varianceAt] = byVariance;
        byState[layout.returnAt] = -byResidual * model.phi;
        start.differentiate(byState, slopes);
        Tape.backThroughPresample(model, returns, slopes);
        return slopes;
    }
}
