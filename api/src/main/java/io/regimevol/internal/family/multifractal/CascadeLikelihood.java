package io.regimevol.internal.family.multifractal;

import io.regimevol.BadInputException;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.Workers;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.kernel.lattice.LatticeGradient;
import io.regimevol.kernel.lattice.LatticeSmoother;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The exact likelihood of one series or a pair, and its smoother. */
public final class CascadeLikelihood implements Likelihood {
    /** A pair at k = 12 needs a little less than this for any sample of up to 50,000 periods. */
    private static final long MOST_BYTES = 5L << 30;

    private final CascadeStructure structure;
    private final LatticeSmoother smoother;
    private final int observations;
    private final double[][] columns;
    private @Nullable SampleDensities densities;

    public CascadeLikelihood(CascadeStructure structure, double[]... columns) {
        this.structure = structure;
        this.columns = columns;
        observations = columns[0].length;
        long bytes = LatticeSmoother.bytes(structure.lattice(), observations);
        if (bytes > MOST_BYTES) {
            throw new BadInputException("a backward pass over " + observations + " periods at k = " + structure.k()
                    + " needs " + (bytes >> 20) + " MB of memory, and the limit is " + (MOST_BYTES >> 20));
        }
        smoother = new LatticeSmoother(structure.lattice(), columns[0], columns[columns.length - 1]);
    }

    @Override
    public double value(double[] theta, double[] terms) {
        return define(new Cascade(structure, theta)) ? smoother.likelihood(terms) + addShared(terms) : Double.NaN;
    }

    @Override
    public double gradient(double[] theta, double[] terms, double[] gradient) {
        return gradient(new Cascade(structure, theta), terms, gradient, null);
    }

    @Override
    public double gradientWith(Likelihood idle, double[] theta, double[] terms, double[] gradient) {
        Cascade cascade = new Cascade(structure, theta);
        CascadeLikelihood helper = (CascadeLikelihood) idle;
        boolean shared = structure.extensions().isPaper() && helper.define(cascade);
        return gradient(cascade, terms, gradient, shared ? Workers.start(helper.smoother::laterSums) : null);
    }

    private double gradient(Cascade cascade, double[] terms, double[] gradient, @Nullable Supplier<double[]> later) {
        if (!define(cascade)) {
            return Double.NaN;
        }
        LatticeGradient sums = smoother.gradient(terms, later);
        System.arraycopy(CascadeGradient.of(cascade, sums, densities, observations), 0, gradient, 0, gradient.length);
        return sums.logLikelihood() + addShared(terms);
    }

    /** Returns each component's smoothed expectation in each period, in the order of the state names. */
    double[][] smooth(Cascade cascade) {
        define(cascade);
        double[][] high = smoother.smooth();
        double[][] components = new double[high.length][];
        for (int i = 0; i < high.length; i++) {
            int series = i / structure.k();
            int place = i % structure.k();
            components[series * structure.k() + structure.frequencyAt(place)] =
                    Vectors.map(high[i], chance -> cascade.component(series, place, chance, 0));
        }
        return components;
    }

    private boolean define(Cascade cascade) {
        if (!structure.extensions().isPaper()) {
            densities =
                    structure.series() == 1 ? new SingleSample(cascade, columns) : new PairDensities(cascade, columns);
        }
        smoother.define(cascade.transition(), cascade.levelTerms(), cascade.ergodicLaw(), densities);
        return cascade.representable();
    }

    private double addShared(double[] terms) {
        return densities == null ? 0 : densities.addShared(terms);
    }

    @Override
    public void close() {
        smoother.close();
    }
}
