package io.regimevol.internal.family.multifractal;

import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.estimate.NestedFits;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.estimate.Warning;
import io.regimevol.internal.model.PlainModel;
import io.regimevol.internal.shock.Normal;
import io.regimevol.internal.shock.ShockLaw;
import io.regimevol.internal.spec.DeclaredSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The second step of a fit that observes a measure: the error law's shapes, from the returns' predictive densities. The
 * measure's own likelihood says nothing of them.
 */
final class ErrorShapeProblem implements Problem, Likelihood {
    private final CascadeStructure structure;
    private final double[] estimates;
    private final double[] deviations;
    private final double[][] masses;
    /** Each return over the root of its variance factor. */
    private final double[] returns;

    private ErrorShapeProblem(CascadeStructure structure, Model normal, double[][] columns) {
        this.structure = structure;
        estimates = NestedFits.padded(normal.parameters(), structure.parameters());
        masses = new double[columns[0].length][];
        returns = new double[masses.length];
        try (ExtendedFilter filter = (ExtendedFilter) normal.newFilter()) {
            deviations = Vectors.generate(filter.cascade.lattice.levels(), level -> filter.cascade.deviation(0, level));
            for (int t = 0; t < returns.length; t++) {
                masses[t] = Arrays.copyOf(filter.forecaster.predictedLevels(), filter.cascade.lattice.levels());
                returns[t] = columns[1][t] * Math.exp(-0.5 * filter.factor.log());
                filter.observe(Vectors.row(columns, t, new double[2]));
            }
        }
    }

    static <M extends Model> FitResult<M> fit(
            DeclaredSpec<M> spec, CascadeStructure structure, FitOptions options, double[][] columns) {
        List<String> shapes =
                ParameterValues.names(structure.extensions().shocks().parameters());
        DeclaredSpec<?> normal = PlainModel.spec(structure.with("dist", Normal.FAMILY));
        FitOptions how = NestedFits.optionsFor(normal, options)
                .withStandardErrors(options.standardErrors())
                .withLabels(options::label);
        Map<String, Double> start =
                new HashMap<>(options.warmStart().map(Model::parameters).orElse(Map.of()));
        start.keySet().removeAll(shapes);
        FitResult<?> first = normal.fit(
                start.isEmpty()
                        ? how
                        : how.withWarmStart(normal.withOption("tick", String.valueOf(start.containsKey("tick")))
                                .model(start)),
                columns);

        CascadeStructure settled =
                structure.with("tick", first.model().spec().options().getOrDefault("tick", "auto"));
        FitOptions held = Estimator.holding(
                        NestedFits.optionsFor(spec, options), first.model().parameters())
                .withStandardErrors(options.standardErrors());
        FitResult<M> second = Estimator.fit(
                spec.with(settled), new ErrorShapeProblem(settled, first.model(), columns), held, columns);
        Map<String, Double> errors = new LinkedHashMap<>(second.standardErrors());
        Map<String, Double> robustErrors = new LinkedHashMap<>(second.robustStandardErrors());
        errors.putAll(first.standardErrors());
        robustErrors.putAll(first.robustStandardErrors());
        return new FitResult<>(
                        second.model(),
                        first.observations(),
                        second.model().logLikelihood(columns),
                        first.converged() && (second.converged() || second.freeParameters() == 0),
                        first.freeParameters() + second.freeParameters(),
                        Collections.unmodifiableMap(errors),
                        Collections.unmodifiableMap(robustErrors),
                        first.typedWarnings())
                .plus(
                        second.typedWarnings().stream()
                                .filter(warning -> warning.kind() == Warning.Kind.STANDARD_ERRORS)
                                .toList(),
                        0);
    }

    @Override
    public int observations() {
        return returns.length;
    }

    @Override
    public List<Coordinate> coordinates() {
        List<Coordinate> all = new ArrayList<>(Collections.nCopies(structure.paperSize(), Coordinate.linear(1)));
        all.addAll(structure.extensions().shocks().coordinates());
        return all;
    }

    @Override
    public List<double[]> starts() {
        double[] theta = estimates.clone();
        double[] shapes = structure.extensions().shocks().starts();
        System.arraycopy(shapes, 0, theta, structure.paperSize(), shapes.length);
        return List.of(theta);
    }

    @Override
    public Likelihood newLikelihood() {
        return this;
    }

    @Override
    public double gradient(double[] theta, double[] terms, double[] gradient) {
        ShockLaw law = structure.extensions().shocks().at(theta, structure.paperSize());
        double[] byShape = new double[structure.extensions().leverageAt()];
        double[] weights = new double[deviations.length];
        for (int t = 0; t < returns.length; t++) {
            for (int level = 0; level < weights.length; level++) {
                weights[level] =
                        masses[t][level] * Math.exp(law.logDensity(returns[t] / deviations[level])) / deviations[level];
            }
            double density = Vectors.sum(weights);
            terms[t] = Math.log(density);
            for (int level = 0; level < weights.length; level++) {
                double z = returns[t] / deviations[level];
                law.addShapeGradient(z, 1, law.kernel(z, 1), weights[level] / density, byShape);
            }
        }
        Arrays.fill(gradient, 0);
        System.arraycopy(byShape, 0, gradient, structure.paperSize(), byShape.length);
        return Vectors.sum(terms);
    }
}
