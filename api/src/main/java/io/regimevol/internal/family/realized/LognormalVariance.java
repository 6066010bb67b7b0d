package io.regimevol.internal.family.realized;

import io.regimevol.internal.Vectors;
import io.regimevol.internal.shock.NormalMixture;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** The law of a normal return whose variance is lognormal, by a Gauss-Hermite rule. Immutable. */
final class LognormalVariance {
    static final int NODES = 16;
    private static final GaussIntegrator HERMITE = new GaussIntegratorFactory().hermite(NODES);

    private final double[] weights;
    /** Their mean square is 1. */
    private final double[] deviations;

    /** Takes the deviation of the variance's logarithm. */
    LognormalVariance(double spread) {
        int nodes = spread == 0 ? 1 : NODES;
        weights = Vectors.generate(nodes, n -> nodes == 1 ? 1 : HERMITE.getWeight(n) / Math.sqrt(Math.PI));
        double[] variances =
                Vectors.generate(nodes, n -> ArmaxEquation.boundedExp(spread * Math.sqrt(2) * HERMITE.getPoint(n)));
        double mean = Vectors.dot(weights, variances);
        deviations = Vectors.generate(nodes, n -> Math.sqrt(variances[n] / mean));
    }

    void addTo(NormalMixture mixture, double probability, double meanVariance) {
        for (int n = 0; n < weights.length; n++) {
            mixture.add(probability * weights[n], 0, Math.sqrt(meanVariance) * deviations[n]);
        }
    }
}
