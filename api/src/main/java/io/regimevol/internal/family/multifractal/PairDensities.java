package io.regimevol.internal.family.multifractal;

import io.regimevol.internal.shock.SphericalLaw;

/** Each level's log density of a pair whose errors share a spherical law, such as Student's. It allocates nothing. */
final class PairDensities implements SampleDensities {
    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    private final SphericalLaw law;
    private final double[] normalTerms;
    private final double[][] columns;
    private final double[] logs;
    private final double[][] byLevelTerm;
    private final double[] byShape;

    /** A filter has no columns. */
    PairDensities(Cascade cascade, double[]... columns) {
        this.columns = columns;
        law = (SphericalLaw) cascade.structure.extensions().shocks().at(cascade.added(), 0);
        normalTerms = cascade.levelTerms();
        logs = new double[cascade.lattice.levels()];
        byLevelTerm = new double[4][logs.length];
        byShape = new double[cascade.added().length];
    }

    double[] fill(double x, double y) {
        for (int level = 0; level < logs.length; level++) {
            logs[level] = normalTerms[4 * level] + LOG_TWO_PI + law.pairLogDensity(distance(level, x, y));
        }
        return logs;
    }

    private double distance(int level, double x, double y) {
        double distance = -2
                * (normalTerms[4 * level + 1] * x * x
                        + normalTerms[4 * level + 2] * y * y
                        + normalTerms[4 * level + 3] * x * y);
        return distance > 0 ? Math.min(distance, 1e300) : 0;
    }

    @Override
    public double[] logDensities(int period) {
        return fill(columns[0][period], columns[1][period]);
    }

    /** The derivatives are the normal law's, with the squares weighted down where the distance is large. */
    @Override
    public void addGradient(int period, double[] masses) {
        double x = columns[0][period];
        double y = columns[1][period];
        for (int level = 0; level < masses.length; level++) {
            double distance = distance(level, x, y);
            double weight = masses[level] * law.pairWeight(distance);
            byLevelTerm[0][level] += masses[level];
            byLevelTerm[1][level] += weight * x * x;
            byLevelTerm[2][level] += weight * y * y;
            byLevelTerm[3][level] += weight * x * y;
            law.addPairShapeGradient(distance, masses[level], byShape);
        }
    }

    @Override
    public double[][] byLevelTerm() {
        return byLevelTerm;
    }

    @Override
    public double[] byAdded() {
        return byShape;
    }
}
