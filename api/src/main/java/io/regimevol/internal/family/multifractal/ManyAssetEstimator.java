package io.regimevol.internal.family.multifractal;

import static io.regimevol.internal.family.multifractal.Parameterisation.value;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.FitOptions;
import io.regimevol.FitOptions.Method;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.FreeParameters;
import io.regimevol.internal.estimate.Guard;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.estimate.SimulatedSearch;
import io.regimevol.internal.estimate.Warning;
import io.regimevol.internal.family.multifractal.cloud.SampledFilter;
import io.regimevol.internal.spec.DeclaredSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The fits of sections 4.3, 4.4 and 8.6. The shocks' correlations come from moments, and the other parameters from the
 * joint likelihood, exact or simulated; the full method then frees the correlations too.
 */
final class ManyAssetEstimator<M extends Model> {
    /** A round of the search costs the cube of the assets or more, and its particles collapse ever more often. */
    private static final int MOST_SEARCHED_ASSETS = 8;

    private static final int LEAST_PARTICLES = 100;

    private final DeclaredSpec<M> spec;
    private final Parameterisation parameterisation;
    private final FitOptions options;
    private final int particles;
    private final double[][] columns;
    private final Map<String, Double> held = new HashMap<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final ScoreErrors scores;
    private final Guard guard;
    private final JointLikelihood likelihood;

    /** Prepares a fit with this many particles, or by the model's exact filter with none. */
    ManyAssetEstimator(
            DeclaredSpec<M> spec,
            Parameterisation parameterisation,
            FitOptions options,
            int particles,
            double[][] columns) {
        if (options.method() == Method.COMBINED_UNIVARIATE) {
            throw new BadInputException("the combined-univariate fit is for the exact bmsm only");
        }
        if (options.method() == Method.TWO_STEP && parameterisation.assets() == 1) {
            throw new BadInputException(spec.name() + " has no two-step fit of one series");
        }
        if (particles > 0) {
            SampledFilter.checkSize(
                    parameterisation.chains(), parameterisation.k(), parameterisation.binomial(), particles);
            if (particles < LEAST_PARTICLES) {
                throw new BadInputException("a fit needs at least " + LEAST_PARTICLES + " particles, not " + particles);
            }
        }
        Samples.check(spec, columns);
        this.spec = spec;
        this.parameterisation = parameterisation;
        this.options = options;
        this.particles = particles;
        this.columns = columns;
        scores = new ScoreErrors(spec);
        likelihood = new JointLikelihood(spec, particles);
        guard = new Guard(spec, options, columns);
        held.putAll(ParameterValues.toMap(spec, FreeParameters.fixedValues(spec, options)));
        held.values().removeIf(value -> value.isNaN());
    }

    private static Map<String, Double> warmStart(Spec<?> spec, Model start) {
        return ParameterValues.toMap(spec, Estimator.warmStart(spec, start));
    }

    FitResult<M> fit() {
        warnings.addAll(guard.sampleWarnings());
        int free = new ManyAssetCoordinates(parameterisation, held, columns)
                .names()
                .size();
        boolean searched = parameterisation.assets() <= MOST_SEARCHED_ASSETS || options.particles() > 0;
        if (!searched && options.method() == Method.FULL) {
            throw new BadInputException("the full fit takes at most " + MOST_SEARCHED_ASSETS
                    + " assets, unless a number of particles is given for it");
        }
        Map<String, Double> correlations = MomentCorrelations.estimate(parameterisation, held, columns, warnings);
        List<Map<String, Double>> starts = starts(searched);
        starts.forEach(start -> start.putAll(correlations));
        holdFirstStep(starts.getFirst(), correlations);

        ManyAssetCoordinates coordinates = new ManyAssetCoordinates(parameterisation, held, columns);
        if (!searched) {
            warn("with more than " + MOST_SEARCHED_ASSETS + " assets the joint likelihood is not maximised,"
                    + " unless a number of particles is given for the fit: the volatility parameters come from each"
                    + " series alone and from moments, and have no standard errors");
            return finish(coordinates.toValues(coordinates.toPoint(starts.getFirst())), false, free);
        }
        SimulatedSearch search = new SimulatedSearch(
                (point, seed) -> likelihood.terms(coordinates.toValues(point), seed, columns),
                particles > 0,
                coordinates.lower(),
                coordinates.upper(),
                options);
        double[] point = search.climb(starts.stream().map(coordinates::toPoint).toList());
        describe(search, coordinates);
        if (options.standardErrors()) {
            warn(scores.fromScores(search, coordinates, point));
        }
        if (free == 0) {
            warnings.add(Estimator.NO_SEARCH);
        }
        return finish(coordinates.toValues(point), free > 0 && search.converged(), free);
    }

    private List<Map<String, Double>> starts(boolean searched) {
        ManyAssetStartingValues starts = new ManyAssetStartingValues(parameterisation, held, columns, guard);
        if (!searched) {
            return starts.atSampleVariances(options);
        }
        if (holdsMarginals()) {
            return starts.alone(options).subList(0, 1);
        }
        return options.warmStart()
                .map(start -> List.of(ManyAssetStartingValues.of(parameterisation, warmStart(spec, start))))
                .orElseGet(
                        () -> Stream.concat(starts.alone(options).stream(), starts.atSampleVariances(options).stream())
                                .toList());
    }

    private boolean pair() {
        return parameterisation instanceof MultiParameterisation && parameterisation.assets() == 2;
    }

    /** Tells whether the first step is that of section 4.4, which needs an exact fit of each series alone. */
    private boolean holdsMarginals() {
        return pair()
                && options.method() == Method.TWO_STEP
                && parameterisation.binomial()
                && parameterisation.k() <= ManyAssetStartingValues.MOST_EXACT;
    }

    private void holdFirstStep(Map<String, Double> first, Map<String, Double> correlations) {
        if (holdsMarginals()) {
            for (Parameter parameter : parameterisation.marginalParameters()) {
                held.putIfAbsent(parameter.name(), value(first, parameter.name()));
            }
            warn("m0, sigma, b and gamma come from the first step, and have no standard errors here");
        } else if (options.method() == Method.TWO_STEP || (options.method() == Method.DEFAULT && !pair())) {
            if (options.standardErrors()) {
                scores.ofCorrelations(parameterisation, correlations, held.keySet(), columns);
            }
            held.putAll(correlations);
        }
    }

    private void describe(SimulatedSearch search, ManyAssetCoordinates coordinates) {
        if (particles > 0) {
            warn(String.format(
                    Locale.ROOT,
                    "the search ran on a likelihood simulated with %d particles, whose logarithm varies by about %.1f"
                            + " between seeds; %s",
                    particles,
                    search.noise(),
                    search.gained()
                            ? "it found one local maximum, to within a few times that"
                            : "it gained nothing clear of that noise, so the estimates are at or near its start"));
        }
        if (!search.converged()) {
            warn("the search stopped at its limit of rounds while still gaining; start from this model to go on");
        }
        for (int axis = 0; axis < coordinates.names().size(); axis++) {
            if (search.onBound(axis)) {
                warn(coordinates.names().get(axis) + " is on a bound, so its standard error is undefined");
            }
        }
    }

    /** The likelihood is that of the filter which a user would run next. */
    private FitResult<M> finish(Map<String, Double> values, boolean converged, int free) {
        if (parameterisation instanceof FactorParameterisation factor && !held.containsKey(factor.factorSpread(0))) {
            warn("returns reveal only each loading times its factor's dispersion, so the factors were given the"
                    + " mean dispersion of the assets' own shocks; fix " + factor.factorSpread(0)
                    + " to choose another");
        }
        M model = spec.model(values);
        try (Filter filter = spec.structure() instanceof ManyAssetStructure
                ? model.newFilter()
                : likelihood.newFilter(model, options.seed())) {
            guard.doubt(filter).ifPresent(doubt -> warnings.add(guard.warning(doubt)));
            if (filter instanceof SampledFilter sampled) {
                sampled.warnings().forEach(this::warn);
            }
            return new FitResult<>(
                    model,
                    columns[0].length,
                    filter.logLikelihood(),
                    converged,
                    free,
                    scores.errors.classical(),
                    scores.errors.robust(),
                    warnings);
        }
    }

    private void warn(String text) {
        warnings.add(Warning.Kind.SEARCH.of(text));
    }
}
