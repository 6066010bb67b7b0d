package io.regimevol.internal.spec;

import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.estimate.Samples;

/** A structure that is fitted by maximising an exact likelihood. */
public interface LikelihoodStructure extends Structure {
    /** Returns what the estimator needs to know about a checked sample. */
    Problem problem(double[][] columns);

    @Override
    default <M extends Model> FitResult<M> fit(DeclaredSpec<M> spec, FitOptions options, double[][] columns) {
        Estimator.requireExact(spec, options, FitOptions.Method.FULL);
        Samples.check(spec, columns);
        return Estimator.fit(spec, problem(columns), options, columns);
    }
}
