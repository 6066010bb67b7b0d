package io.regimevol.internal.family.multifractal;

import io.regimevol.internal.estimate.Likelihood;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The exact likelihood of a pair, searched from starts that cheaper models have found. */
final class PairProblem extends MultifractalProblem {
    private static final int COSTLY_NEIGHBOURS = 4;

    private final MultifractalProblem independent;
    private final Supplier<List<double[]>> starts;
    private final boolean hopping;
    private final Function<CascadeStructure, MultifractalProblem> others;

    private PairProblem(
            MultifractalProblem independent,
            Supplier<List<double[]>> starts,
            boolean hopping,
            Function<CascadeStructure, MultifractalProblem> others) {
        super(independent.structure, independent.columns);
        this.independent = independent;
        this.starts = starts;
        this.hopping = hopping;
        this.others = others;
    }

    /** Returns the global problem; {@code others} gives that of a structure which this one nests. */
    static PairProblem searching(
            MultifractalProblem independent,
            Supplier<List<double[]>> starts,
            Function<CascadeStructure, MultifractalProblem> others) {
        return new PairProblem(independent, starts, true, others);
    }

    /** Returns the problem of the one maximum above a start. */
    static PairProblem climbingFrom(MultifractalProblem independent, double[] start) {
        return new PairProblem(independent, () -> List.of(start), false, independent::withStructure);
    }

    @Override
    CascadeStructure filtered() {
        return structure;
    }

    @Override
    MultifractalProblem withStructure(CascadeStructure other) {
        return others.apply(other);
    }

    @Override
    public Likelihood newLikelihood() {
        return new CascadeLikelihood(structure, columns);
    }

    @Override
    public List<double[]> starts() {
        return hopping && !costly()
                ? Stream.concat(starts.get().stream(), super.starts().stream()).toList()
                : starts.get();
    }

    @Override
    public List<double[]> neighbours(double[] theta) {
        if (!hopping) {
            return List.of();
        }
        List<double[]> neighbours = super.neighbours(theta);
        return costly() ? likeliestAlone(neighbours) : neighbours;
    }

    /** The search of the series alone has been widened already. */
    @Override
    public Optional<Widening> widening(double[] best) {
        return Optional.empty();
    }

    /** Points that the series alone reject by far are not worth a pass of the pair. */
    private List<double[]> likeliestAlone(List<double[]> points) {
        double[] terms = new double[observations()];
        double[] values;
        try (Likelihood alone = independent.newLikelihood()) {
            values = points.stream()
                    .mapToDouble(point -> alone.value(point, terms))
                    .toArray();
        }
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values[i]))
                .limit(COSTLY_NEIGHBOURS)
                .map(points::get)
                .toList();
    }

    @Override
    public Effort effort() {
        if (costly()) {
            return new Effort(2, 2, 1, true);
        }
        return thorough() ? new Effort(30, 10, 12, false) : new Effort(10, 6, 12, false);
    }
}
