package io.regimevol.internal.multifractal;

import io.regimevol.internal.estimate.Likelihood;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The exact likelihood of a pair, searched from starts that cheaper models have found. */
final class PairProblem extends MultifractalProblem {
    private final Supplier<List<double[]>> starts;
    private final boolean hopping;

    PairProblem(Structure structure, double[][] columns, Supplier<List<double[]>> starts, boolean hopping) {
        super(structure, columns);
        this.starts = starts;
        this.hopping = hopping;
    }

    @Override
    Structure filtered() {
        return structure;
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
        return hopping ? super.neighbours(theta) : List.of();
    }

    @Override
    public Effort effort() {
        return costly() ? new Effort(2, 2, 1, true) : new Effort(10, 6, 12, false);
    }
}
