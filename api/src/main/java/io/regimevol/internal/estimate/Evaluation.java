package io.regimevol.internal.estimate;

/** The log-likelihood at one point of a {@link Objective}, with its terms and its gradient. */
public final class Evaluation {
    final double[] point;
    final double[] terms;
    final double[] gradient;
    final double value;

    Evaluation(Objective objective, int worker, double[] point) {
        this.point = point;
        terms = objective.newTerms();
        gradient = new double[point.length];
        value = objective.gradient(worker, point, terms, gradient);
    }

    boolean admissible() {
        return value > Double.NEGATIVE_INFINITY;
    }
}
