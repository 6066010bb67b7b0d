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
     * @param costly whether evaluations are so slow that the last digits of the estimates are not worth them
     */
    record Effort(int climbers, int hoppers, double patience, boolean costly) {}

    /** Returns the length of the sample, which is that of a likelihood's {@code terms}. */
    int observations();

    /** Returns one coordinate per parameter. */
    List<Coordinate> coordinates();

    /** Returns a likelihood with a work space of its own. */
    Likelihood newLikelihood();

    /** Returns points spread over the plausible region, made from the data. Fixed values are put in afterwards. */
    List<double[]> starts();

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
