package io.regimevol.internal.estimate;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.model.ParameterValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Exact maximum likelihood for any model. A spec checks its sample with {@link Samples}, then calls {@link #fit}. */
public final class Estimator {
    private Estimator() {}

    /** Maximises a problem's likelihood over the parameters that are not fixed. */
    public static <M extends Model> Estimate<M> fit(
            Spec<M> spec, Problem problem, FitOptions options, double[][] columns) {
        requireExact(spec, options, FitOptions.Method.FULL);
        Space space = new Space(problem.coordinates(), fixedValues(spec, problem, options));
        try (Surface surface = new Surface(problem, space, options)) {
            Search.Mode mode = maximise(spec, surface, options);
            StandardErrors errors = StandardErrors.none(spec);
            if (options.standardErrors()) {
                surface.announce("standard errors", mode.logLikelihood());
                errors = StandardErrors.of(spec, new Derivatives(surface, mode.theta()));
            }
            return estimate(spec, problem, mode, space.size(), errors, columns);
        }
    }

    /** Refuses particles, and any method but the default and those listed. */
    public static void requireExact(Spec<?> spec, FitOptions options, FitOptions.Method... methods) {
        if (options.particles() > 0) {
            throw new BadInputException(spec.name() + " is fitted exactly, and takes no particles");
        }
        if (options.method() != FitOptions.Method.DEFAULT && !List.of(methods).contains(options.method())) {
            String method = options.method().name().toLowerCase(Locale.ROOT).replace('_', '-');
            throw new BadInputException(spec.name() + " has no " + method + " fit");
        }
    }

    /** Returns the values that the spec, the problem and the user fix, and NaN for the free parameters. */
    public static double[] fixedValues(Spec<?> spec, Problem problem, FitOptions options) {
        double[] fixed = Space.fixedValues(spec, options);
        problem.held().forEach((name, value) -> {
            if (!options.fixed().containsKey(name)) {
                fixed[ParameterValues.indexOf(spec, name)] = value;
            }
        });
        return fixed;
    }

    /** Climbs from the options' warm start, or searches globally without one. */
    public static Search.Mode maximise(Spec<?> spec, Surface surface, FitOptions options) {
        Search search = new Search(surface);
        return options.warmStart()
                .map(start -> search.from(warmStart(spec, start)))
                .orElseGet(search::global);
    }

    /** Returns a warm start's parameters in the spec's order. */
    public static double[] warmStart(Spec<?> spec, Model start) {
        Map<String, Double> values = start.parameters();
        if (!start.spec().name().equals(spec.name())) {
            throw new BadInputException("the warm start is a " + start.spec().name() + " model, not " + spec.name());
        }
        try {
            return ParameterValues.toArray(spec, values);
        } catch (BadInputException e) {
            throw new BadInputException("the warm start has another structure: " + e.getMessage(), e);
        }
    }

    /** Puts a maximum and its errors together as a fit. */
    public static <M extends Model> Estimate<M> estimate(
            Spec<M> spec, Problem problem, Search.Mode mode, int free, StandardErrors errors, double[][] columns) {
        List<String> warnings = new ArrayList<>(Samples.warnings(spec, columns));
        warnings.addAll(mode.warnings());
        warnings.addAll(problem.warnings(mode.theta()));
        warnings.addAll(errors.warnings());
        return new Estimate<>(
                spec.model(ParameterValues.toMap(spec, mode.theta())),
                problem.observations(),
                mode.logLikelihood(),
                mode.converged(),
                free,
                ParameterValues.toMap(spec, errors.classical()),
                ParameterValues.toMap(spec, errors.robust()),
                warnings);
    }
}
