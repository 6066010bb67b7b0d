package io.regimevol.internal.estimate;

import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.Vectors;

/**
 * The second step of a pair's fit. The first takes each series alone, and this one the links between them with the rest
 * held. The errors are those of GMM, so the links' allow for the first step.
 */
public final class TwoSteps {
    private TwoSteps() {}

    /** The links are the parameters that {@code first} holds otherwise than the options do. */
    public static <M extends Model> FitResult<M> finish(
            Spec<M> spec, Problem alone, Estimator.Maximum first, Problem joint, FitOptions options) {
        Search.Mode apart = first.mode();
        double[] fixed = Estimator.fixedValues(spec, joint, options);
        double[] held = Vectors.generate(
                fixed.length, i -> Double.compare(first.fixed()[i], fixed[i]) == 0 ? apart.theta()[i] : fixed[i]);
        Search.Mode second;
        try (Objective links = new Objective(joint, held, options)) {
            links.announce("the links between the series", Double.NaN);
            second = new Search(links).global();
        }
        try (Objective own = new Objective(alone, first.fixed(), options);
                Objective whole = new Objective(joint, fixed, options)) {
            whole.announce("standard errors", second.logLikelihood());
            StandardErrors errors = options.standardErrors()
                    ? StandardErrors.ofTwoSteps(
                            spec, new Derivatives(own, apart.theta()), new Derivatives(whole, second.theta()))
                    : new StandardErrors(spec);
            boolean converged = whole.free().size() > own.free().size()
                    ? second.converged() && (apart.converged() || own.free().size() == 0)
                    : apart.converged();
            // The first step's choice of maximum is the fit's, so what it set aside keeps the same lead.
            double gain = second.logLikelihood() - apart.logLikelihood();
            Search.Mode both = new Search.Mode(
                    second.theta(),
                    second.logLikelihood(),
                    converged,
                    second.warnings(),
                    apart.doubt(),
                    second.floor(),
                    apart.setAside()
                            .map(highest -> new Search.SetAside(highest.doubt(), highest.logLikelihood() + gain)),
                    null);
            return Estimator.estimate(spec, joint, both, whole.free().size(), errors, first.guard())
                    .plus(Warning.Kind.SEARCH.of(apart.warnings()), 0);
        }
    }
}
