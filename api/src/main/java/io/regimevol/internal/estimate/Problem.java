package io.regimevol.internal.estimate;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All that a model tells the estimator about one sample. Arrays hold all parameters, in the spec's order. */
public interface Problem {
    /**
     * How hard to search.
     *
     * @param climbers how many of the starts to climb from, the most likely first
     * @param hoppers how many of a maximum's neighbours to climb from, the most likely first
     * @param patience how far a climb may trail the best, in log-likelihood and beyond what it still expects to gain,
     *     before it is set aside; halved each round of four steps
     * @param costly whether evaluations are worth saving: climbs then share a curvature and are judged after every
     *     step, and the Hessian is taken by differences to one side
     * @param tolerance the gain in log-likelihood that the last climb may leave
     */
    record Effort(int climbers, int hoppers, double patience, boolean costly, double tolerance) {
        public Effort(int climbers, int hoppers, double patience, boolean costly) {
            this(climbers, hoppers, patience, costly, costly ? 2e-4 : 1e-12);
        }
    }

    /** A second and harder search. */
    record Widening(List<double[]> starts, Effort effort) {}

    /** Returns the length of the sample, which is that of a likelihood's {@code terms}. */
    int observations();

    /** Returns one coordinate per parameter. */
    List<Coordinate> coordinates();

    /** Returns a likelihood with a work space of its own. */
    Likelihood newLikelihood();

    /** Returns points spread over the plausible region, made from the data. Fixed values are put in afterwards. */
    List<double[]> starts();

    /**
     * Returns the points at which this model equals the fit of a model that it nests. The search climbs from each, and
     * never ends below them.
     */
    default List<double[]> nestedMaxima(NestedFits fits) {
        return List.of();
    }

    /** Returns more starts near a nested model's maximum, which is often a saddle that no climb leaves. */
    default List<double[]> departures(double[] nested) {
        return List.of();
    }

    /** Asks for a harder search, where the best point of a quick one suggests that it has missed a maximum. */
    default Optional<Widening> widening(double[] best) {
        return Optional.empty();
    }

    /** Returns more starts, for when the highest maximum's long-run variance is not credible. */
    default List<double[]> cautiousStarts() {
        return List.of();
    }

    /** Tells whether forecasts return to a level of the model's own, which the guard can hold against the sample. */
    default boolean hasLongRun() {
        return true;
    }

    /** Tells whether a fit without a free parameter deserves a warning. */
    default boolean needsSearch() {
        return true;
    }

    /** Tells whether the slope by a parameter of the mean jumps wherever a residual crosses 0. */
    default boolean hasKinks(int parameter) {
        return false;
    }

    /** Returns the most log-likelihood to give up for a maximum whose long-run variance is credible. */
    default double worthOfCredibility() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns sets of parameters to hold, each tried in turn where no free maximum is credible. */
    default List<Map<String, Double>> restraints() {
        return List.of();
    }

    /** Returns this problem in the variables that the search moves, given the fixed values and NaN for the rest. */
    default Problem reparameterised(double[] fixed) {
        return this;
    }

    /** Returns the model's parameters at a point of a {@link #reparameterised} problem. */
    default double[] toParameters(double[] point) {
        return point;
    }

    /** Does the reverse. */
    default double[] toPoint(double[] parameters) {
        return parameters;
    }

    default Effort effort() {
        return new Effort(16, 8, 200, false);
    }

    /** Returns points from which other maxima near this one may be reached. They are tried until none is better. */
    default List<double[]> neighbours(double[] theta) {
        return List.of();
    }

    /**
     * Says why a point is no estimate, such as a spike where a variance collapses onto zero returns. A climb that gets
     * there is dropped. The words continue "the likelihood ...", and become a warning or, failing all, the refusal.
     */
    default Optional<String> irregularity(double[] theta) {
        return Optional.empty();
    }

    /** Returns the equivalent point with its regimes in the stated order. Not used if it would move a fixed value. */
    default double[] canonical(double[] theta) {
        return theta;
    }

    /** Returns parameters that are not estimated: those set from the sample, or that the structure cannot identify. */
    default Map<String, Double> held() {
        return Map.of();
    }

    /** Returns the model's own warnings about an estimate. */
    default List<String> warnings(double[] theta) {
        return List.of();
    }

    /** Returns the most likelihoods that may exist at once, where their work spaces are large. */
    default int maxThreads() {
        return Integer.MAX_VALUE;
    }
}
