package io.regimevol.internal.family.multifractal;

import io.regimevol.Model;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.Guard;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.estimate.LongRun;
import io.regimevol.internal.estimate.NestedFits;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.model.PlainModel;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.kernel.lattice.LatticeSmoother;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The likelihood of series that share their frequencies and are otherwise independent; with one, the plain model's. */
class MultifractalProblem implements Problem {
    private static final Effort THOROUGH = new Effort(Integer.MAX_VALUE, 12, 16, false);
    private static final long WIDEST_WORK = 20_000_000;
    /** Extensions make a pass dearer, and repeat the search for each model that they nest. */
    private static final int EXTENDED_COST = 16;

    private static final int SHORT_SAMPLE = 4000;
    private static final long MEMORY_FOR_ALL_THREADS = 2L << 30;

    final CascadeStructure structure;
    /** Each series' returns. */
    final double[][] columns;
    /** The same, after any measure of variance. */
    private final double[][] observed;

    private final ExtensionSearch extended;
    final CascadeStartingValues startingValues;

    /** For a series with zero returns, the first decile of the other returns' sizes; else 0. */
    private final double[] smallReturn;

    MultifractalProblem(CascadeStructure structure, double[][] observed) {
        this.structure = structure;
        this.observed = observed;
        columns = Arrays.copyOfRange(observed, observed.length - structure.series(), observed.length);
        extended = new ExtensionSearch(structure, observed);
        startingValues = new CascadeStartingValues(structure, columns, extended::start);
        smallReturn = Arrays.stream(columns)
                .mapToDouble(MultifractalProblem::smallReturn)
                .toArray();
    }

    private static double smallReturn(double[] returns) {
        int zeros = Samples.zeros(returns);
        if (zeros == 0) {
            return 0;
        }
        double[] sizes = Vectors.generate(returns.length, t -> Math.abs(returns[t]));
        Arrays.sort(sizes);
        return sizes[zeros + (sizes.length - zeros) / 10];
    }

    /** Returns the structure whose lattice the likelihood runs on. */
    CascadeStructure filtered() {
        return structure.marginal();
    }

    @Override
    public int observations() {
        return columns[0].length;
    }

    @Override
    public List<Coordinate> coordinates() {
        Coordinate m0 = new Coordinate(Coordinate.Scale.LOGISTIC, 2, 0, 1.0001, 2 - 1e-6);
        Coordinate gamma = Coordinate.arrival(1e-12, 1 - 1e-8);
        Coordinate lambda = Coordinate.linear(0.3, 0, 1);
        List<Coordinate> coordinates = new ArrayList<>();
        Arrays.stream(columns).forEach(column -> coordinates.add(m0));
        for (double[] column : columns) {
            double scale = Samples.scale(column);
            coordinates.add(Coordinate.logarithmic(0, 1e-4 * scale, 1e4 * scale));
        }
        coordinates.add(Coordinate.logarithmic(0, 1, 1e4));
        coordinates.add(gamma);
        if (columns.length > 1) {
            coordinates.addAll(List.of(Coordinate.logistic(-1, 1, 1e-11), lambda, Coordinate.linear(0.5, -1, 1)));
        }
        if (structure.hasOwn()) {
            coordinates.add(structure.own().equals("m0") ? m0 : structure.own().equals("gamma") ? gamma : lambda);
        }
        coordinates.addAll(extended.coordinates());
        return coordinates;
    }

    @Override
    public Likelihood newLikelihood() {
        return columns.length == 1
                ? new CascadeLikelihood(structure, observed)
                : new IndependentLikelihood(structure, columns);
    }

    @Override
    public List<double[]> starts() {
        List<double[]> starts = startingValues.starts();
        if (thorough()) {
            starts.addAll(startingValues.unusualStarts());
        }
        return starts;
    }

    @Override
    public List<double[]> neighbours(double[] theta) {
        return startingValues.neighbours(theta);
    }

    @Override
    public List<double[]> nestedMaxima(NestedFits fits) {
        List<double[]> maxima = new ArrayList<>();
        for (CascadeStructure nested : structure.restrictions()) {
            fits.estimates(PlainModel.spec(nested), _ -> withStructure(nested)).ifPresent(estimates -> {
                double[] theta = NestedFits.padded(extended.nesting(estimates), structure.parameters());
                if (!nested.hasOwn()) {
                    startingValues.setOwnLikeTheRest(theta);
                }
                maxima.add(theta);
            });
        }
        return maxima;
    }

    @Override
    public List<double[]> departures(double[] nested) {
        return structure.extensions().shocks().departure(nested, structure.paperSize()).stream()
                .toList();
    }

    @Override
    public Map<String, Double> held() {
        return extended.held();
    }

    /** Returns the same kind of problem for another structure. */
    MultifractalProblem withStructure(CascadeStructure other) {
        return new MultifractalProblem(other, observed);
    }

    @Override
    public List<double[]> cautiousStarts() {
        return startingValues.cautiousStarts();
    }

    /** Holds sigma at the sample's deviation, as in section 8.6, and failing that m0 too. */
    @Override
    public List<Map<String, Double>> restraints() {
        Map<String, Double> sigmas = new HashMap<>();
        Map<String, Double> both = new HashMap<>();
        for (int s = 0; s < columns.length; s++) {
            sigmas.put(structure.parameters().get(structure.sigma(s)).name(), Samples.scale(columns[s]));
            both.put(structure.parameters().get(s).name(), CascadeStartingValues.USUAL_M0);
        }
        both.putAll(sigmas);
        return Stream.concat(Stream.of(sigmas, both), structure.extensions().shocks().restraints().stream())
                .toList();
    }

    /** Returns what shows the guard each series alone, which is far cheaper than filtering them together. */
    public Function<double[], Optional<LongRun>> judgeOfEachSeries(Guard guard) {
        DeclaredSpec<?> single = PlainModel.spec(CascadeStructure.plain(1, structure.k()));
        return theta -> {
            for (int s = 0; s < columns.length; s++) {
                Model alone = single.model(
                        theta[s], theta[structure.sigma(s)], theta[structure.b()], theta[structure.gamma()]);
                Optional<LongRun> doubt = guard.doubt(alone, s);
                if (doubt.isPresent() && !doubt.get().credible()) {
                    return doubt;
                }
            }
            return Optional.empty();
        };
    }

    @Override
    public Effort effort() {
        if (thorough()) {
            return THOROUGH;
        }
        return costly() ? new Effort(4, 6, 2, true) : new Effort(8, 8, 2, true, 1e-8);
    }

    @Override
    public Optional<Widening> widening(double[] best) {
        if (thorough() || !structure.extensions().isPaper() || work() > WIDEST_WORK || !startingValues.strained(best)) {
            return Optional.empty();
        }
        List<double[]> starts = startingValues.starts();
        starts.addAll(startingValues.unusualStarts());
        return Optional.of(new Widening(starts, THOROUGH));
    }

    /** Tells whether to seek the stray maxima too: where they are common, in short samples, or where that is cheap. */
    final boolean thorough() {
        return work() * (structure.extensions().isPaper() ? 1 : EXTENDED_COST)
                < (observations() <= SHORT_SAMPLE ? 2_000_000 : 200_000);
    }

    /** Tells whether one likelihood takes more than a few hundredths of a second. */
    final boolean costly() {
        return work() > 50_000_000;
    }

    private long work() {
        return (long) filtered().lattice().states() * observations();
    }

    @Override
    public Optional<String> irregularity(double[] theta) {
        for (int s = 0; s < columns.length; s++) {
            double m0 = structure.own().equals("m0") ? Math.max(theta[s], theta[structure.ownIndex()]) : theta[s];
            double lowest = theta[structure.sigma(s)] * Math.pow(2 - theta[s], 0.5 * structure.k());
            if (smallReturn[s] > 0
                    && !structure.extensions().hasTick()
                    && (m0 > 1.999 || (m0 > 1.8 && lowest < 0.01 * smallReturn[s]))) {
                return Optional.of("grows without bound as m0 nears 2 and the lowest variance collapses onto the "
                        + Samples.zeros(columns[s]) + " returns that are exactly zero"
                        + (columns.length > 1
                                ? " in series " + (s + 1)
                                : " (if they come from the price's tick, use msm:tick=true)"));
            }
        }
        return Optional.empty();
    }

    @Override
    public List<String> warnings(double[] theta) {
        List<String> warnings = extended.warnings(theta);
        if (structure.k() == 1) {
            warnings.add("b is not identified at k = 1, so it is held fixed and its standard error is undefined");
        }
        return warnings;
    }

    @Override
    public int maxThreads() {
        return (int) (MEMORY_FOR_ALL_THREADS / LatticeSmoother.bytes(filtered().lattice(), observations()));
    }
}
