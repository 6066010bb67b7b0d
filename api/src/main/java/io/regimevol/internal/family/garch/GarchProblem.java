package io.regimevol.internal.family.garch;

import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.NestedFits;
import io.regimevol.internal.estimate.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the estimation problems of one regime and of several share. */
public abstract class GarchProblem implements Problem {
    private static final int OBSERVATIONS_TO_TRUST = 250;

    private static final double COEFFICIENT_UNIT = 0.2;

    final GarchStructure structure;
    final List<GarchSample> series;
    final int parameters;

    GarchProblem(GarchStructure structure, double[][] columns) {
        this.structure = structure;
        series = IntStream.range(0, columns.length)
                .mapToObj(n -> new GarchSample(new CoefficientIndex(structure, n), columns[n]))
                .toList();
        parameters = series.getFirst().index.names.size();
    }

    /** Tells whether the search keeps each regime's own persistence below 1. */
    boolean stableRegimes() {
        return series.getFirst().index.separate();
    }

    /** Returns the pre-sample variance that the likelihood of one series uses. */
    double presample(GarchSample one, double[] theta) {
        return one.start(theta).level();
    }

    @Override
    public final int observations() {
        return series.getFirst().returns.length;
    }

    @Override
    public List<Coordinate> coordinates() {
        // The one parameter that belongs to no series is a pair's correlation.
        List<Coordinate> coordinates =
                new ArrayList<>(Collections.nCopies(parameters, Coordinate.logistic(-1, 1, 1e-9)));
        series.forEach(one -> describe(one, coordinates));
        return coordinates;
    }

    @Override
    public Problem reparameterised(double[] fixed) {
        return new Reparameterisation(this, fixed);
    }

    @Override
    public List<double[]> nestedMaxima(NestedFits fits) {
        return new NestedModels(structure, fits).maxima();
    }

    @Override
    public boolean hasKinks(int parameter) {
        return parameter < structure.mean().parameters(structure.series()).size()
                && structure.shocks().hasCusp();
    }

    @Override
    public final List<Map<String, Double>> restraints() {
        return structure.shocks().restraints();
    }

    @Override
    public Optional<String> irregularity(double[] theta) {
        return series.stream()
                .flatMap(one -> new VarianceCollapse(one).find(theta).stream())
                .findFirst();
    }

    @Override
    public List<String> warnings(double[] theta) {
        List<String> warnings = new ArrayList<>();
        if (observations() < OBSERVATIONS_TO_TRUST * series.getFirst().index.regimes) {
            warnings.add("the sample has only " + observations() + " observations, too few to pin down this model;"
                    + " treat the estimates and their standard errors as rough");
        }
        return warnings;
    }

    @Override
    public final int maxThreads() {
        long bytes = series.stream()
                .mapToLong(one -> (long) Double.BYTES * GeneralLikelihood.values(one.index, observations()))
                .sum();
        return Math.clamp(Runtime.getRuntime().maxMemory() / 3 / bytes, 1, Integer.MAX_VALUE);
    }

    private static void describe(GarchSample sample, List<Coordinate> coordinates) {
        CoefficientIndex index = sample.index;
        set(coordinates, Coordinate.linear(0.2 * Math.sqrt(sample.trimmedVariance)), index.mu);
        set(coordinates, Coordinate.linear(COEFFICIENT_UNIT, -0.999, 0.999), index.phi);
        List<Coordinate> shapes = index.structure.shocks().coordinates();
        for (int i = 0; i < shapes.size(); i++) {
            coordinates.set(index.shapes + i, shapes.get(i));
        }
        Coordinate level = Coordinate.logarithmic(
                0, 1e-9 * Math.min(sample.typicalVariance, sample.variance), 1e3 * sample.variance);
        set(coordinates, level, index.omega);
        set(coordinates, level, index.presample);
        double most = index.separate() ? 1 : 3;
        for (int cell = 0; cell < index.alpha.length; cell++) {
            double reach = index.newsPerLag * most;
            double least = index.isLeverage(cell / index.regimes) ? -reach : 0;
            set(coordinates, Coordinate.linear(COEFFICIENT_UNIT, least, reach), index.alpha[cell]);
        }
        // Beyond 1, two regimes can take turns to halve and double the variance, which imitates fat tails.
        set(coordinates, Coordinate.linear(COEFFICIENT_UNIT, 0, 1), index.beta);
        set(coordinates, Coordinate.logistic(0, 1, 1e-6), index.transition);
    }

    static void set(List<Coordinate> coordinates, Coordinate coordinate, int... places) {
        for (int place : places) {
            if (place != CoefficientIndex.ABSENT) {
                coordinates.set(place, coordinate);
            }
        }
    }
}
