package io.regimevol.internal.estimate;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Exact maximum likelihood for any model. A spec checks its sample with {@link Samples}, then calls {@link #fit}. */
public final class Estimator {
    /** The warning of a fit without a free parameter. */
    public static final Warning NO_SEARCH = Warning.Kind.SEARCH.of("every parameter is fixed, so no search ran");

    private Estimator() {}

    /** A maximum, the values that were fixed for it and NaN for the others, and the guard's warnings about it. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Maximum(Search.Mode mode, double[] fixed, Guard guard, List<Warning> warnings, int evaluations) {}

    /** Maximises a problem's likelihood over the parameters that are not fixed. */
    public static <M extends Model> FitResult<M> fit(
            Spec<M> spec, Problem problem, FitOptions options, double[][] columns) {
        return finish(spec, problem, maximum(spec, problem, options, columns), options);
    }

    public static Maximum maximum(Spec<?> spec, Problem problem, FitOptions options, double[][] columns) {
        return maximum(spec, problem, options, columns, new NestedFits(options, columns));
    }

    /** Adds the standard errors to a maximum. */
    public static <M extends Model> FitResult<M> finish(
            Spec<M> spec, Problem problem, Maximum maximum, FitOptions options) {
        Search.Mode mode = maximum.mode();
        try (Objective objective = new Objective(problem, maximum.fixed(), options)) {
            StandardErrors errors = new StandardErrors(spec);
            if (options.standardErrors()) {
                objective.countFrom(maximum.evaluations());
                objective.announce("standard errors", mode.logLikelihood());
                errors = StandardErrors.of(spec, new Derivatives(objective, mode.theta(), mode.summit()));
            }
            return estimate(spec, problem, mode, objective.free().size(), errors, maximum.guard())
                    .plus(maximum.warnings(), 0);
        }
    }

    /** Searches freely, and then under the problem's restraints if that gave no credible maximum. */
    static Maximum maximum(Spec<?> spec, Problem problem, FitOptions options, double[][] columns, NestedFits fits) {
        Guard guard = new Guard(spec, options, columns);
        Maximum free = search(spec, problem, options, guard, fits);
        Search.Mode mode = free.mode();
        Optional<Search.SetAside> highest = mode.doubt()
                .filter(doubt -> !doubt.credible())
                .map(doubt -> new Search.SetAside(doubt, mode.logLikelihood()))
                .or(() -> mode.converged() ? Optional.empty() : mode.setAside());
        if (highest.isEmpty()) {
            return free;
        }
        for (Map<String, Double> restraint : problem.restraints()) {
            if (!Collections.disjoint(restraint.keySet(), options.fixed().keySet())) {
                continue;
            }

            Maximum restrained;
            try {
                restrained = search(spec, problem, holding(options, restraint), guard, fits);
            } catch (BadInputException noRegularMaximum) {
                continue;
            }
            Search.Mode other = restrained.mode();
            if (other.doubt().map(LongRun::credible).orElse(true)
                    && other.logLikelihood() >= mode.floor() - Search.SAME_HEIGHT) {
                double loss = highest.get().logLikelihood() - other.logLikelihood();
                Warning warning = guard.warning(highest.get().doubt(), loss, "the fit holds " + inWords(restraint));
                return new Maximum(other, restrained.fixed(), guard, List.of(warning), restrained.evaluations());
            }
        }
        return free;
    }

    public static FitOptions holding(FitOptions options, Map<String, Double> values) {
        FitOptions held = options;
        for (Map.Entry<String, Double> entry : values.entrySet()) {
            held = held.withFixed(entry.getKey(), entry.getValue());
        }
        return held;
    }

    private static String inWords(Map<String, Double> restraint) {
        return new TreeMap<>(restraint)
                .entrySet().stream()
                        .map(entry -> String.format(Locale.ROOT, "%s at %.3g", entry.getKey(), entry.getValue()))
                        .collect(Collectors.joining(" and "));
    }

    private static Maximum search(Spec<?> spec, Problem problem, FitOptions options, Guard guard, NestedFits fits) {
        double[] fixed = fixedValues(spec, problem, options);
        Problem searched = problem.reparameterised(fixed);
        Supplier<List<double[]>> nested = () -> nestedMaxima(spec, problem, options, fits).stream()
                .map(searched::toPoint)
                .toList();
        try (Objective objective = new Objective(searched, fixed, options)) {
            Search search = new Search(objective, judge(spec, searched, guard), nested);
            Search.Mode mode = maximise(spec, search, searched, options);
            return new Maximum(mode, fixed, guard, List.of(), objective.evaluations());
        }
    }

    /** A model with a freed parameter also nests the one that holds it at its default. */
    private static List<double[]> nestedMaxima(Spec<?> spec, Problem problem, FitOptions options, NestedFits fits) {
        List<double[]> maxima = new ArrayList<>(problem.nestedMaxima(fits.under(options)));
        for (Parameter parameter : spec.parameters()) {
            if (options.freed().contains(parameter.name())
                    && parameter.defaultValue().isPresent()) {
                fits.under(options.withFixed(
                                parameter.name(), parameter.defaultValue().getAsDouble()))
                        .estimates(spec, _ -> problem)
                        .ifPresent(estimates -> maxima.add(NestedFits.padded(estimates, spec.parameters())));
            }
        }
        return maxima;
    }

    /** Returns what shows the guard the model at a point. */
    public static Function<double[], Optional<LongRun>> judge(Spec<?> spec, Problem problem, Guard guard) {
        return point -> problem.hasLongRun()
                ? guard.doubt(spec.model(ParameterValues.toMap(spec, problem.toParameters(point))))
                : Optional.empty();
    }

    /** Refuses particles, and any method but the default and those listed. */
    public static void requireExact(Spec<?> spec, FitOptions options, FitOptions.Method... methods) {
        if (options.particles() > 0) {
            throw takesNoParticles(spec);
        }
        if (options.method() != FitOptions.Method.DEFAULT && !List.of(methods).contains(options.method())) {
            String method = Spelling.word(options.method());
            throw new BadInputException(spec.name() + " has no " + method + " fit");
        }
    }

    public static BadInputException takesNoParticles(Spec<?> spec) {
        return new BadInputException(spec.name() + " takes no particles; they are for the multifractal models");
    }

    /** Returns the values that the spec, the problem and the user fix, and NaN for the free parameters. */
    public static double[] fixedValues(Spec<?> spec, Problem problem, FitOptions options) {
        double[] fixed = FreeParameters.fixedValues(spec, options);
        problem.held().forEach((name, value) -> {
            if (!options.fixed().containsKey(name)) {
                fixed[ParameterValues.indexOf(spec, name)] = value;
            }
        });
        return fixed;
    }

    /** Climbs from the options' warm start, or searches globally without one. */
    public static Search.Mode maximise(Spec<?> spec, Search search, Problem problem, FitOptions options) {
        return options.warmStart()
                .map(start -> search.from(problem.toPoint(warmStart(spec, start))))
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
    static <M extends Model> FitResult<M> estimate(
            Spec<M> spec, Problem problem, Search.Mode mode, int free, StandardErrors errors, Guard guard) {
        List<Warning> warnings = new ArrayList<>(guard.sampleWarnings());
        mode.setAside()
                .ifPresent(highest -> warnings.add(guard.warning(
                        highest.doubt(),
                        highest.logLikelihood() - mode.logLikelihood(),
                        "the fit is the best maximum that is")));
        mode.doubt().ifPresent(doubt -> warnings.add(guard.warning(doubt)));
        if (free == 0 && problem.needsSearch()) {
            warnings.add(NO_SEARCH);
        }
        warnings.addAll(Warning.Kind.SEARCH.of(mode.warnings()));
        warnings.addAll(Warning.Kind.MODEL.of(problem.warnings(mode.theta())));
        warnings.addAll(Warning.Kind.STANDARD_ERRORS.of(errors.warnings()));
        return new FitResult<>(
                spec.model(ParameterValues.toMap(spec, mode.theta())),
                problem.observations(),
                mode.logLikelihood(),
                mode.converged() || (free == 0 && !problem.needsSearch()),
                free,
                errors.classical(),
                errors.robust(),
                warnings);
    }
}
