package io.regimevol.internal.multifractal;

import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.kernel.LatticeSmoother;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The likelihood of series that share their frequencies and are otherwise independent; with one, the plain model's. */
public class MultifractalProblem implements Problem {
    private static final long MEMORY_FOR_ALL_THREADS = 2L << 30;

    final Structure structure;
    final double[][] columns;
    final Landscape landscape;

    /** For a series with zero returns, the first decile of the other returns' sizes; else 0. */
    private final double[] smallReturn;

    public MultifractalProblem(Structure structure, double[][] columns) {
        this.structure = structure;
        this.columns = columns;
        landscape = new Landscape(structure, columns);
        smallReturn = Arrays.stream(columns)
                .mapToDouble(MultifractalProblem::smallReturn)
                .toArray();
    }

    private static double smallReturn(double[] returns) {
        int zeros = Samples.zeros(returns);
        if (zeros == 0) {
            return 0;
        }
        double[] sizes = new double[returns.length];
        Arrays.setAll(sizes, t -> Math.abs(returns[t]));
        Arrays.sort(sizes);
        return sizes[zeros + (sizes.length - zeros) / 10];
    }

    /** Returns the structure whose lattice the likelihood runs on. */
    Structure filtered() {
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
        return coordinates;
    }

    @Override
    public Likelihood newLikelihood() {
        return columns.length == 1
                ? new CascadeLikelihood(structure, columns)
                : new IndependentLikelihood(structure, columns);
    }

    @Override
    public List<double[]> starts() {
        return landscape.starts();
    }

    @Override
    public List<double[]> neighbours(double[] theta) {
        return landscape.neighbours(theta);
    }

    @Override
    public Effort effort() {
        if (costly()) {
            return new Effort(4, 6, 6, true);
        }
        return work() < 1_000_000 ? new Effort(12, 12, 16, false) : new Effort(5, 8, 8, false);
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
            if (smallReturn[s] > 0 && (m0 > 1.999 || (m0 > 1.8 && lowest < 0.01 * smallReturn[s]))) {
                return Optional.of("grows without bound as m0 nears 2 and the lowest variance collapses onto the "
                        + Samples.zeros(columns[s]) + " returns that are exactly zero"
                        + (columns.length > 1 ? " in series " + (s + 1) : ""));
            }
        }
        return Optional.empty();
    }

    @Override
    public List<String> warnings(double[] theta) {
        return structure.k() == 1
                ? List.of("b is not identified at k = 1, so it is held fixed and its standard error is undefined")
                : List.of();
    }

    @Override
    public int maxThreads() {
        return (int) (MEMORY_FOR_ALL_THREADS / LatticeSmoother.bytes(filtered().lattice(), observations()));
    }
}
