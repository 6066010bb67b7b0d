package io.regimevol.internal.estimate;

import io.regimevol.Fit;
import io.regimevol.Model;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The plain holder behind {@link Fit}. */
public record Estimate<M extends Model>(
        M model,
        int observations,
        double logLikelihood,
        boolean converged,
        int freeParameters,
        Map<String, Double> standardErrors,
        Map<String, Double> robustStandardErrors,
        List<String> warnings)
        implements Fit<M> {
    public Estimate {
        warnings = List.copyOf(warnings);
    }

    /** Returns this fit with more warnings. */
    public Estimate<M> withWarnings(List<String> more) {
        return new Estimate<>(
                model,
                observations,
                logLikelihood,
                converged,
                freeParameters,
                standardErrors,
                robustStandardErrors,
                Stream.concat(warnings.stream(), more.stream()).distinct().toList());
    }
}
