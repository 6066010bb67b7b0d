package io.regimevol.internal.family.multifractal.cloud;

import io.regimevol.internal.Checks;

/**
 * The fixed-lag particle smoother: a particle counts for the weight of its descendants some periods later. Looking
 * further ahead would leave too few ancestors. A filter repeats itself exactly, so clouds are replayed and not stored.
 */
final class LagSmoother {
    private static final int LAG = 50;

    /** A stretch of weights and ancestors then takes 160 MB. */
    private static final int MAX_PARTICLES = 200_000;

    private final SampledFilter filter;
    private final double[][] columns;

    LagSmoother(SampledFilter filter, double[][] columns) {
        Checks.range("particles, for smoothing,", filter.particles(), 1, MAX_PARTICLES);
        this.filter = filter;
        this.columns = columns;
    }

    double[][] run() {
        int periods = columns[0].length;
        double[][] smoothed = new double[filter.model().stateNames().size()][periods];
        for (int first = 0; first < periods; first += LAG) {
            double[] checkpoint = filter.exportState();
            double[][] weights = descendantsWeights(first, Math.min(2 * LAG, periods - first));
            filter.importState(checkpoint);
            for (int t = first; t < Math.min(periods, first + LAG); t++) {
                filter.step(columns, t);
                filter.describeWith(weights[t - first], smoothed, t);
            }
        }
        return smoothed;
    }

    private double[][] descendantsWeights(int first, int length) {
        int[][] ancestors = new int[length][];
        for (int t = 0; t < length; t++) {
            filter.step(columns, first + t);
            ancestors[t] = filter.ancestors();
        }
        double[][] kept = new double[LAG][];
        double[] weights = filter.weights();
        for (int t = length - 1; t >= 0; t--) {
            if (t < LAG) {
                kept[t] = weights;
            }
            if (ancestors[t].length > 0) {
                double[] earlier = new double[weights.length];
                for (int p = 0; p < weights.length; p++) {
                    earlier[ancestors[t][p]] += weights[p];
                }
                weights = earlier;
            }
        }
        return kept;
    }
}
