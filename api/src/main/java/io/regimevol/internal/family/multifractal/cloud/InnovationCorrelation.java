package io.regimevol.internal.family.multifractal.cloud;

import org.hipparchus.analysis.solvers.BrentSolver;

/** The moment estimator of section 8.6, in which the volatilities cancel. */
public final class InnovationCorrelation {
    private InnovationCorrelation() {}

    /** Returns the correlation of two series' shocks: phi^-1(sum x y / sum |x y|). */
    public static double of(double[] first, double[] second) {
        double signed = 0;
        double absolute = 0;
        for (int t = 0; t < first.length; t++) {
            signed += first[t] * second[t];
            absolute += Math.abs(first[t] * second[t]);
        }
        double ratio = absolute == 0 ? 0 : signed / absolute;
        return new BrentSolver(1e-13).solve(200, rho -> phi(rho) - ratio, -1, 1);
    }

    private static double phi(double rho) {
        return Math.PI / 2 * rho / (Math.sqrt(1 - rho * rho) + rho * Math.asin(rho));
    }
}
