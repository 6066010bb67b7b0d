package io.regimevol.internal.estimate;

/** The log-likelihood at one point of a {@link Surface}, with its terms and its gradient. */
public final class Probe {
    final double[] point;
    final double[] terms;
    final double[] gradient;
    final double value;

    Probe(Surface surface, int worker, double[] point) {
        this.point = point;
        terms = surface.newTerms();
        gradient = new double[point.length];
        value = surface.gradient(worker, point, terms, gradient);
    }

    boolean admissible() {
        return value > Double.NEGATIVE_INFINITY;
    }
}
