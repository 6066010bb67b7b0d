package io.regimevol.internal.family.garch;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.estimate.Derivatives;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.Objective;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.estimate.Search;
import io.regimevol.internal.estimate.StandardErrors;
import io.regimevol.internal.estimate.Warning;
import java.util.ArrayList;
import java.util.List;

/**
 * The two-step fit of a pair with a constant correlation: each series' own GARCH, and then the correlation by maximum
 * likelihood with the rest held. The errors are those of GMM, so the correlation's allows for the first step.
 */
final class TwoStepPair {
    private static final String RHO = "rho";

    private TwoStepPair() {}

    static <M extends Model> FitResult<M> fit(
            Spec<M> spec, GarchStructure structure, FitOptions options, double[][] columns) {
        Estimator.requireExact(spec, options, FitOptions.Method.TWO_STEP);
        if (!structure.shocks().isNormal()) {
            throw new BadInputException("the two-step fit of cc-garch needs normal errors, as other laws tie the"
                    + " series together even without a correlation; use the full fit");
        }
        Samples.check(spec, columns);
        Problem problem = structure.problem(columns);
        FitOptions apart = options.withFixed(RHO, 0).withStandardErrors(false);
        FitResult<M> first = Estimator.fit(spec, problem, apart, columns);

        int rho = ParameterValues.indexOf(spec, RHO);
        double[] fixed = Estimator.fixedValues(spec, problem, options);
        double[] alone = ParameterValues.toArray(spec, first.model().parameters());
        double[] held = alone.clone();
        held[rho] = fixed[rho];
        Search.Mode second;
        try (Objective link = new Objective(problem, held, options)) {
            second = new Search(link).global();
        }

        StandardErrors errors = StandardErrors.none(spec);
        if (options.standardErrors()) {
            try (Objective own = new Objective(problem, Estimator.fixedValues(spec, problem, apart), options);
                    Objective whole = new Objective(problem, fixed, options)) {
                errors = StandardErrors.ofTwoSteps(
                        spec, new Derivatives(own, alone), new Derivatives(whole, second.theta()));
            }
        }

        boolean linkFree = Double.isNaN(fixed[rho]);
        List<Warning> warnings = new ArrayList<>(first.typedWarnings());
        if (linkFree) {
            warnings.remove(Estimator.NO_SEARCH);
        }
        warnings.addAll(Warning.Kind.SEARCH.of(second.warnings()));
        warnings.addAll(Warning.Kind.STANDARD_ERRORS.of(errors.warnings()));
        return new FitResult<>(
                spec.model(ParameterValues.toMap(spec, second.theta())),
                first.observations(),
                second.logLikelihood(),
                linkFree ? second.converged() && (first.converged() || first.freeParameters() == 0) : first.converged(),
                first.freeParameters() + (linkFree ? 1 : 0),
                ParameterValues.toMap(spec, errors.classical()),
                ParameterValues.toMap(spec, errors.robust()),
                warnings);
    }
}
