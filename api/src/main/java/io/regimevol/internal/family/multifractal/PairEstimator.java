package io.regimevol.internal.family.multifractal;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.FitOptions.Method;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.FreeParameters;
import io.regimevol.internal.estimate.Guard;
import io.regimevol.internal.estimate.NestedFits;
import io.regimevol.internal.estimate.Objective;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.estimate.Search;
import io.regimevol.internal.estimate.TwoSteps;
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
    /** The same with rho, lambda and rho_m at zero, where the two series are independent. */
    private final double[] unlinked;

    private final Guard guard;

    private PairEstimator(Spec<M> spec, CascadeStructure structure, FitOptions options, double[][] columns) {
        this.spec = spec;
        this.structure = structure;
        this.options = options;
        this.columns = columns;
        independent = new MultifractalProblem(structure, columns);
        guard = new Guard(spec, options, columns);
        fixed = FreeParameters.fixedValues(spec, options);
        unlinked = Vectors.generate(fixed.length, i -> links(i) ? 0 : fixed[i]);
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

    private Objective independentObjective() {
        Objective objective = new Objective(independent, unlinked, options);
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
        return Estimator.finish(spec, independent, maximumAlone(), options);
    }

    private FitResult<M> twoStep() {
        Estimator.Maximum first = maximumAlone();
        return TwoSteps.finish(
                spec,
                independent,
                first,
                PairProblem.climbingFrom(independent, linked(first.mode().theta())),
                options);
    }

    private Estimator.Maximum maximumAlone() {
        try (Objective objective = independentObjective()) {
            Search.Mode mode = Estimator.maximise(spec, searchAlone(objective), independent, options);
            return new Estimator.Maximum(mode, unlinked, guard, List.of(), objective.evaluations());
        }
    }
}
