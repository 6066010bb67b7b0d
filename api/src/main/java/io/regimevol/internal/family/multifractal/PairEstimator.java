package io.regimevol.internal.family.multifractal;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.FitOptions.Method;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.estimate.Derivatives;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.FreeParameters;
import io.regimevol.internal.estimate.Guard;
import io.regimevol.internal.estimate.NestedFits;
import io.regimevol.internal.estimate.Objective;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.estimate.Search;
import io.regimevol.internal.estimate.StandardErrors;
import io.regimevol.internal.estimate.Warning;
import io.regimevol.internal.family.multifractal.cloud.ShockCorrelations;
import io.regimevol.internal.model.PlainModel;
import java.util.ArrayList;
import java.util.List;

/** The three estimators of a pair: full, two-step (section 4.4) and combined univariate (2.2). */
final class PairEstimator<M extends Model> {
    private static final int UNIVARIATE_MODES = 6;

    private final Spec<M> spec;
    private final CascadeStructure structure;
    private final FitOptions options;
    private final double[][] columns;
    private final MultifractalProblem independent;
    private final double[] fixed;
    private final Guard guard;

    private PairEstimator(Spec<M> spec, CascadeStructure structure, FitOptions options, double[][] columns) {
        this.spec = spec;
        this.structure = structure;
        this.options = options;
        this.columns = columns;
        independent = new MultifractalProblem(structure, columns);
        guard = new Guard(spec, options, columns);
        fixed = FreeParameters.fixedValues(spec, options);
    }

    static <M extends Model> FitResult<M> fit(
            Spec<M> spec, CascadeStructure structure, FitOptions options, double[][] columns) {
        Estimator.requireExact(spec, options, Method.values());
        Samples.check(spec, columns);
        PairEstimator<M> estimator = new PairEstimator<>(spec, structure, options, columns);
        return switch (options.method()) {
            case DEFAULT, FULL -> Estimator.fit(spec, estimator.full(), options, columns);
            case TWO_STEP -> estimator.twoStep();
            case COMBINED_UNIVARIATE -> estimator.combinedUnivariate();
        };
    }

    private PairProblem full() {
        return PairProblem.searching(independent, this::starts, plain -> {
            Spec<?> nested = PlainModel.spec(plain);
            FitOptions kept = NestedFits.optionsFor(nested, options);
            return new PairEstimator<>(nested, plain, kept, columns).full();
        });
    }

    private Search searchAlone(Objective objective) {
        return new Search(objective, independent.judgeOfEachSeries(guard), List::of);
    }

    private boolean links(int parameter) {
        return parameter >= structure.rho()
                && parameter < structure.paperSize()
                && !(parameter == structure.ownIndex() && structure.own().equals("gamma"));
    }

    /** With rho, lambda and rho_m all zero, the two series are independent. */
    private Objective independentObjective() {
        double[] held = Vectors.generate(fixed.length, i -> links(i) ? 0 : fixed[i]);
        Objective objective = new Objective(independent, held, options);
        objective.announce("each series alone", Double.NaN);
        return objective;
    }

    private List<double[]> starts() {
        List<double[]> starts = new ArrayList<>();
        try (Objective objective = independentObjective()) {
            List<double[]> modes = searchAlone(objective).roughModes();
            modes.stream().limit(UNIVARIATE_MODES).map(this::linked).forEach(starts::add);
        }
        // Closer links rank the starts better, and save steps of the climb.
        ReducedPair.of(independent).ifPresent(reduced -> {
            double[] links = reduced.links(starts.getFirst(), fixed, options);
            int from = structure.rho();
            starts.forEach(start -> System.arraycopy(links, from, start, from, start.length - from));
        });
        return starts;
    }

    /** Adds a guess at the links: the correlation by the moments of section 8.6, and a middling lambda. */
    private double[] linked(double[] theta) {
        double[] linked = theta.clone();
        linked[structure.rho()] = momentCorrelation();
        linked[structure.lambda()] = 0.6;
        linked[structure.rhoM()] = 0.9;
        if (structure.own().equals("lambda")) {
            linked[structure.ownIndex()] = 0.6;
        }
        return linked;
    }

    private double momentCorrelation() {
        return Math.clamp(ShockCorrelations.ofPair(columns[0], columns[1]), -1 + 1e-9, 1 - 1e-9);
    }

    private FitResult<M> combinedUnivariate() {
        for (int i = 0; i < fixed.length; i++) {
            String name = spec.parameters().get(i).name();
            if (links(i)
                    && (options.fixed().getOrDefault(name, 0.0) != 0
                            || options.freed().contains(name))) {
                throw new BadInputException("the combined-univariate fit holds " + name + " at 0");
            }
        }
        try (Objective objective = independentObjective()) {
            Search.Mode mode = Estimator.maximise(spec, searchAlone(objective), independent, options);
            StandardErrors errors = options.standardErrors()
                    ? StandardErrors.of(spec, new Derivatives(objective, mode.theta()))
                    : StandardErrors.none(spec);
            return Estimator.estimate(spec, independent, mode, objective.space().size(), errors, guard);
        }
    }

    private FitResult<M> twoStep() {
        try (Objective alone = independentObjective()) {
            Search.Mode first = Estimator.maximise(spec, searchAlone(alone), independent, options);
            double[] held = Vectors.generate(fixed.length, i -> links(i) ? fixed[i] : first.theta()[i]);
            PairProblem joint = PairProblem.climbingFrom(independent, linked(first.theta()));
            Search.Mode second;
            boolean linksFree;
            try (Objective links = new Objective(joint, held, options)) {
                links.announce("the links between the series", Double.NaN);
                second = new Search(links).global();
                linksFree = links.space().size() > 0;
            }
            FreeParameters all = new FreeParameters(joint.coordinates(), fixed);
            StandardErrors errors = StandardErrors.none(spec);
            if (options.standardErrors()) {
                try (Objective whole = new Objective(joint, fixed, options)) {
                    whole.announce("standard errors", second.logLikelihood());
                    errors = StandardErrors.ofTwoSteps(
                            spec, new Derivatives(alone, first.theta()), new Derivatives(whole, second.theta()));
                }
            }
            boolean converged = linksFree
                    ? second.converged() && (first.converged() || alone.space().size() == 0)
                    : first.converged();
            // The first step's choice of maximum is the fit's, so what it set aside keeps the same lead.
            double gain = second.logLikelihood() - first.logLikelihood();
            Search.Mode both = new Search.Mode(
                    second.theta(),
                    second.logLikelihood(),
                    converged,
                    second.warnings(),
                    first.doubt(),
                    second.floor(),
                    first.setAside()
                            .map(highest -> new Search.SetAside(highest.doubt(), highest.logLikelihood() + gain)),
                    null);
            return Estimator.estimate(spec, joint, both, all.size(), errors, guard)
                    .plus(Warning.Kind.SEARCH.of(first.warnings()), 0);
        }
    }
}
