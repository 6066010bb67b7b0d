package io.regimevol.internal.family.multifractal;

import io.regimevol.internal.horizon.HiddenChain;
import io.regimevol.kernel.lattice.LatticeExpectation;

/** A lattice filter's chain, as exact prices and risk see it. */
record CascadeChain(CascadeFilter filter) implements HiddenChain {
    @Override
    public int states() {
        return filter.cascade.lattice.states();
    }

    @Override
    public double masses(double[] into) {
        filter.version();
        return filter.chain.masses(into);
    }

    @Override
    public Expectation newExpectation() {
        LatticeExpectation lattice = new LatticeExpectation(filter.cascade.lattice, filter.cascade.transition());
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
