package io.regimevol.duration;

import io.regimevol.internal.chain.Hazards;
import io.regimevol.kernel.DurationChain;
import io.regimevol.kernel.DurationEmissions;

/** What the parameters of a {@link Ddms} come to in each state. Immutable. */
final class DdmsTables {
    static final int OMEGA = 2;
    static final int ZETA = 4;
    static final int GAMMA = 6;
    static final int SIZE = 10;

    final double[] theta;
    final double mu;
    final double phi;
    final DurationChain chain;
    final DurationEmissions emissions;

    /** Omega plus zeta times the duration: the fourth root of the variance, up to its sign. */
    final double[] roots;

    final double[] variances;

    DdmsTables(int tau, double[] theta) {
        this.theta = theta;
        mu = theta[ReturnsProblem.MU];
        phi = theta[ReturnsProblem.PHI];
        chain = Hazards.chain(tau, theta, GAMMA);
        roots = Hazards.line(tau, theta, OMEGA);
        variances = new double[roots.length];
        double[] deviations = new double[roots.length];
        for (int i = 0; i < roots.length; i++) {
            deviations[i] = roots[i] * roots[i];
            variances[i] = deviations[i] * deviations[i];
        }
        emissions = new DurationEmissions(chain, deviations);
    }

    /** Returns the first state whose variance doubles cannot work with, or -1. */
    int inadmissibleState() {
        for (int i = 0; i < roots.length; i++) {
            if (!(emissions.deviation(i) >= 1e-70 && emissions.deviation(i) <= 1e70)) {
                return i;
            }
        }
        return -1;
    }

    double unconditionalVariance() {
        return chain.ergodicMean(variances) / (1 - phi * phi);
    }
}
