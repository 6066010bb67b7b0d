package io.regimevol.multi;

import static io.regimevol.multi.Shape.value;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.FitOptions.Method;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.estimate.Estimate;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.Guard;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.estimate.Space;
import io.regimevol.internal.model.ParameterValues;
import io.regimevol.internal.particle.RoughSearch;
import io.regimevol.internal.particle.SampledFilter;
import io.regimevol.internal.particle.ShockCorrelations;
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

    private final Spec<M> spec;
    private final Shape shape;
    private final FitOptions options;
    private final int particles;
    private final double[][] columns;
    private final Map<String, Double> held = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final RoughErrors errors;
    private final Guard guard;

    private ManyAssetEstimator(Spec<M> spec, Shape shape, FitOptions options, int particles, double[][] columns) {
        this.spec = spec;
        this.shape = shape;
        this.options = options;
        this.particles = particles;
        this.columns = columns;
        errors = new RoughErrors(spec);
        guard = new Guard(spec, options, columns);
        held.putAll(ParameterValues.toMap(spec, Space.fixedValues(spec, options)));
        held.values().removeIf(value -> value.isNaN());
    }

    /** Fits a spec by its own filter, though with fewer particles during the search unless the options give a number. */
    static <M extends Model> Fit<M> fit(ManyAssetSpec<M> spec, FitOptions options, double[][] columns) {
        if (options.particles() == 0 && spec.twin().isPresent()) {
            return fitTwin(spec, spec.twin().orElseThrow(), options, columns);
        }
        int usual = Math.min(spec.particles, Math.max(1000, Particles.DEFAULT_COUNT / spec.assets()));
        return fit(spec, spec.shape, options, options.particles() > 0 ? options.particles() : usual, columns);
    }

    /** Fits with this many particles, or by the model's exact filter with none. */
    static <M extends Model> Fit<M> fit(
            Spec<M> spec, Shape shape, FitOptions options, int particles, double[][] columns) {
        if (options.method() == Method.COMBINED_UNIVARIATE) {
            throw new BadInputException("the combined-univariate fit is for the exact bmsm only");
        }
        if (options.method() == Method.TWO_STEP && shape.assets() == 1) {
            throw new BadInputException(spec.name() + " has no two-step fit of one series");
        }
        if (particles > 0) {
            SampledFilter.checkSize(shape.chains(), shape.k(), shape.binomial(), particles);
            if (particles < LEAST_PARTICLES) {
                throw new BadInputException("a fit needs at least " + LEAST_PARTICLES + " particles, not " + particles);
            }
        }
        Samples.check(spec, columns);
        return new ManyAssetEstimator<>(spec, shape, options, particles, columns).run();
    }

    private static <M extends Model> Fit<M> fitTwin(
            Spec<M> spec, Spec<?> twin, FitOptions options, double[][] columns) {
        FitOptions translated = options.warmStart()
                .map(start -> options.withWarmStart(twin.model(warmStart(spec, start))))
                .orElse(options);
        Fit<?> fit = twin.fit(translated, columns);
        return new Estimate<>(
                spec.model(fit.model().parameters()),
                fit.observations(),
                fit.logLikelihood(),
                fit.converged(),
                fit.freeParameters(),
                fit.standardErrors(),
                fit.robustStandardErrors(),
                fit.warnings());
    }

    private static Map<String, Double> warmStart(Spec<?> spec, Model start) {
        return ParameterValues.toMap(spec, Estimator.warmStart(spec, start));
    }

    private Fit<M> run() {
        warnings.addAll(guard.sampleWarnings());
        int free = new SearchSpace(shape, held, columns).names().size();
        boolean searched = shape.assets() <= MOST_SEARCHED_ASSETS || options.particles() > 0;
        if (!searched && options.method() == Method.FULL) {
            throw new BadInputException("the full fit takes at most " + MOST_SEARCHED_ASSETS
                    + " assets, unless a number of particles is given for it");
        }
        Map<String, Double> correlations = correlations();
        List<Map<String, Double>> starts = starts(searched);
        starts.forEach(start -> start.putAll(correlations));
        holdFirstStep(starts.getFirst(), correlations);

        SearchSpace space = new SearchSpace(shape, held, columns);
        if (!searched) {
            warnings.add("with more than " + MOST_SEARCHED_ASSETS + " assets the joint likelihood is not maximised,"
                    + " unless a number of particles is given for the fit: the volatility parameters come from each"
                    + " series alone and from moments, and have no standard errors");
            return finish(space.toValues(space.toPoint(starts.getFirst())), false, free);
        }
        RoughSearch search = new RoughSearch(
                (point, seed) -> terms(space.toValues(point), seed),
                particles > 0,
                space.lower(),
                space.upper(),
                options);
        double[] point = search.climb(starts.stream().map(space::toPoint).toList());
        describe(search, space);
        if (options.standardErrors()) {
            warnings.add(errors.fromScores(search, space, point));
        }
        if (free == 0) {
            warnings.add(Estimator.NO_SEARCH);
        }
        return finish(space.toValues(point), free > 0 && search.converged(), free);
    }

    private List<Map<String, Double>> starts(boolean searched) {
        Starts starts = new Starts(shape, held, columns, guard);
        if (!searched) {
            return starts.atSampleVariances(options);
        }
        if (holdsMarginals()) {
            return starts.alone(options).subList(0, 1);
        }
        return options.warmStart()
                .map(start -> List.of(Starts.of(shape, warmStart(spec, start))))
                .orElseGet(
                        () -> Stream.concat(starts.alone(options).stream(), starts.atSampleVariances(options).stream())
                                .toList());
    }

    private boolean pair() {
        return shape instanceof MultiShape && shape.assets() == 2;
    }

    /** Tells whether the first step is that of section 4.4, which needs an exact fit of each series alone. */
    private boolean holdsMarginals() {
        return pair() && options.method() == Method.TWO_STEP && shape.binomial() && shape.k() <= Starts.MOST_EXACT;
    }

    private void holdFirstStep(Map<String, Double> first, Map<String, Double> correlations) {
        if (holdsMarginals()) {
            for (Parameter parameter : shape.marginalParameters()) {
                held.putIfAbsent(parameter.name(), value(first, parameter.name()));
            }
            warnings.add("m0, sigma, b and gamma come from the first step, and have no standard errors here");
        } else if (options.method() == Method.TWO_STEP || (options.method() == Method.DEFAULT && !pair())) {
            if (options.standardErrors()) {
                errors.ofCorrelations(shape, correlations, held.keySet(), columns);
            }
            held.putAll(correlations);
        }
    }

    private Map<String, Double> correlations() {
        double[][] matrix = ShockCorrelations.estimate(columns);
        Map<String, Double> values = named(matrix);
        values.replaceAll((name, estimate) -> held.getOrDefault(name, estimate));
        if (ShockCorrelations.positiveDefinite(shape.correlations(values))) {
            return values;
        }
        if (values.keySet().stream().anyMatch(held::containsKey)) {
            throw new BadInputException(
                    "the fixed correlations and the estimated ones are not positive definite together");
        }
        warnings.add(
                "the moment estimates of the correlations were not positive definite, so the nearest matrix that is"
                        + " was taken; a series may be nearly a combination of the others");
        return named(ShockCorrelations.repair(matrix));
    }

    private Map<String, Double> named(double[][] correlations) {
        Map<String, Double> values = new HashMap<>();
        for (int n = 0; n < correlations.length; n++) {
            for (int p = n + 1; p < correlations.length; p++) {
                values.put(shape.rho(n, p), correlations[n][p]);
            }
        }
        return values;
    }

    private double[] terms(Map<String, Double> values, long seed) {
        Model model;
        try {
            model = spec.model(values);
        } catch (BadInputException outsideTheModel) {
            return new double[0];
        }
        try (Filter filter = particles > 0 ? Particles.filter(model, particles, seed) : model.newFilter()) {
            double[] terms = new double[columns[0].length];
            double[] row = new double[columns.length];
            for (int t = 0; t < terms.length; t++) {
                for (int n = 0; n < row.length; n++) {
                    row[n] = columns[n][t];
                }
                terms[t] = filter.observe(row);
            }
            return terms;
        }
    }

    private void describe(RoughSearch search, SearchSpace space) {
        if (particles > 0) {
            warnings.add(String.format(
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
            warnings.add(
                    "the search stopped at its limit of rounds while still gaining; start from this model to go on");
        }
        for (int axis = 0; axis < space.names().size(); axis++) {
            if (search.onBound(axis)) {
                warnings.add(space.names().get(axis) + " is on a bound, so its standard error is undefined");
            }
        }
    }

    /** The likelihood is that of the filter which a user would run next. */
    private Fit<M> finish(Map<String, Double> values, boolean converged, int free) {
        if (shape instanceof FactorShape factor && !held.containsKey(factor.factorSpread(0))) {
            warnings.add("returns reveal only each loading times its factor's dispersion, so the factors were given the"
                    + " mean dispersion of the assets' own shocks; fix " + factor.factorSpread(0)
                    + " to choose another");
        }
        M model = spec.model(values);
        try (Filter filter = options.particles() > 0 && !(spec instanceof ManyAssetSpec)
                ? Particles.filter(model, particles, options.seed())
                : model.newFilter()) {
            guard.doubt(filter).ifPresent(doubt -> warnings.add(guard.warning(doubt)));
            if (filter instanceof ParticleFilter sampled) {
                warnings.addAll(sampled.warnings());
            }
            return new Estimate<>(
                    model,
                    columns[0].length,
                    filter.logLikelihood(),
                    converged,
                    free,
                    errors.classical(),
                    errors.robust(),
                    warnings);
        }
    }
}
