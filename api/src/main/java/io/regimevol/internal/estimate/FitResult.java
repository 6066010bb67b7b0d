package io.regimevol.internal.estimate;

import io.regimevol.Fit;
import io.regimevol.Model;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The plain holder behind {@link Fit}. */
public record FitResult<M extends Model>(
        M model,
        int observations,
        double logLikelihood,
        boolean converged,
        int freeParameters,
        Map<String, Double> standardErrors,
        Map<String, Double> robustStandardErrors,
        List<Warning> typedWarnings)
        implements Fit<M> {
    public FitResult {
        typedWarnings = typedWarnings.stream().distinct().toList();
    }

    /** Copies any fit, with its warnings taken as the model's own. */
    public static FitResult<Model> copyOf(Fit<?> fit) {
        return new FitResult<>(
                fit.model(),
                fit.observations(),
                fit.logLikelihood(),
                fit.converged(),
                fit.freeParameters(),
                fit.standardErrors(),
                fit.robustStandardErrors(),
                Warning.Kind.MODEL.of(fit.warnings()));
    }

    @Override
    public List<String> warnings() {
        return typedWarnings.stream().map(Warning::text).toList();
    }

    public boolean warns(Warning.Kind kind) {
        return typedWarnings.stream().anyMatch(warning -> warning.kind() == kind);
    }

    /** Returns this fit with more warnings, and with {@code chosen} more choices counted among its free parameters. */
    public FitResult<M> plus(List<Warning> more, int chosen) {
        return new FitResult<>(
                model,
                observations,
                logLikelihood,
                converged,
                freeParameters + chosen,
                standardErrors,
                robustStandardErrors,
                Stream.concat(typedWarnings.stream(), more.stream()).toList());
    }
}
