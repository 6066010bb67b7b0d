package io.regimevol.internal.family.multifractal;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.internal.estimate.Objective;
import io.regimevol.internal.estimate.Search;
import java.util.Arrays;
import java.util.Optional;

/**
 * A pair with fewer components over the same span of frequencies, at a 64th of the cost or less. Its rho and lambda
 * are close to the full pair's. Its curvature and its maxima in sigma and b are not, so it never ranks them.
 */
final class ReducedPair {
    private static final int DROPPED = 3;
    private static final int MOST_KEPT = 5;

    private final MultifractalProblem independent;
    private final CascadeStructure full;
    private final CascadeStructure small;

    private ReducedPair(MultifractalProblem independent) {
        this.independent = independent;
        full = independent.structure;
        small = full.with("k", Math.min(full.k() - DROPPED, MOST_KEPT));
    }

    /** Returns nothing where too few components would be left, or where one has a parameter of its own. */
    static Optional<ReducedPair> of(MultifractalProblem independent) {
        return independent.structure.hasOwn() || independent.structure.k() < DROPPED + 2
                ? Optional.empty()
                : Optional.of(new ReducedPair(independent));
    }

    /** Keeps the slowest and the fastest frequency, and the variance of log volatility. */
    private double[] shrunk(double[] theta) {
        double[] shrunk = theta.clone();
        shrunk[full.b()] = Math.pow(theta[full.b()], (full.k() - 1.0) / (small.k() - 1));
        for (int s = 0; s < 2; s++) {
            shrunk[s] = 2 / (1 + Math.pow(2 / theta[s] - 1, Math.sqrt((double) full.k() / small.k())));
        }
        return shrunk;
    }

    /** Returns a point whose rho, lambda and rho_m are those of the reduced's maximum near {@code start}. */
    double[] links(double[] start, double[] fixed, FitOptions options) {
        PairProblem problem = PairProblem.climbingFrom(independent.withStructure(small), shrunk(start));
        double[] held = fixed.clone();
        Arrays.fill(held, 0, small.rho(), Double.NaN);
        try (Objective objective = new Objective(problem, held, options)) {
            objective.announce("the links, with fewer components", Double.NaN);
            return new Search(objective).roughModes().getFirst();
        } catch (BadInputException noRegularMaximum) {
            return start;
        }
    }
}
