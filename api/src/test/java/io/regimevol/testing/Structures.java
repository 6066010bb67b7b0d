package io.regimevol.testing;

import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.duration.DurationChecks;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.LikelihoodStructure;

/** Reaches behind an exported model, for tests of likelihoods and gradients. */
public final class Structures {
    private Structures() {}

    public static Problem problem(Spec<?> spec, double[]... columns) {
        return ((LikelihoodStructure) ((DeclaredSpec<?>) spec).structure()).problem(columns);
    }

    /** Compares the estimator's likelihood with the model's filter, and its gradient with differences of that filter. */
    public static void assertGradient(Model model, double[]... columns) {
        try (Likelihood likelihood = problem(model.spec(), columns).newLikelihood()) {
            DurationChecks.assertGradient(model, likelihood, columns);
        }
    }
}
