package io.regimevol.internal.family.multifractal;

import io.regimevol.internal.horizon.HiddenChain;
import io.regimevol.internal.horizon.VarianceChain;
import io.regimevol.kernel.lattice.LatticeExpectation;
import java.util.Optional;

/** A lattice filter's chain, as exact prices and risk see it. */
record CascadeChain(CascadeFilter filter) implements HiddenChain {
    /** Returns the chain of a position in each series; one series has a second weight of 0. */
    static Optional<VarianceChain> of(CascadeFilter filter, double first, double second) {
        filter.version();
        Cascade cascade = filter.cascade;
        int last = cascade.structure().series() - 1;
        double[] variances = new double[cascade.lattice().levels()];
        for (int level = 0; level < variances.length; level++) {
            variances[level] = CascadePath.portfolioVariance(
                    first * cascade.deviation(0, level), second * cascade.deviation(last, level), cascade.rho());
        }
        return Optional.of(new VarianceChain(new CascadeChain(filter), variances, 0));
    }

    @Override
    public int states() {
        return filter.cascade.lattice().states();
    }

    @Override
    public double masses(double[] into) {
        filter.version();
        return filter.chain.masses(into);
    }

    @Override
    public Expectation newExpectation() {
        LatticeExpectation lattice = new LatticeExpectation(filter.cascade.lattice(), filter.cascade.transition());
        return new Expectation() {
            @Override
            public void carryBack(double[] values, double[] levelWeights, int periods) {
                lattice.carryBack(values, levelWeights, periods);
            }

            @Override
            public void close() {
                lattice.close();
            }
        };
    }
}
