package io.regimevol.internal.family.duration;

import io.regimevol.internal.horizon.HiddenChain;
import io.regimevol.kernel.duration.DurationChain;
import io.regimevol.kernel.duration.DurationFilter;
import io.regimevol.kernel.memory.OffHeap;

/** A duration filter's chain, as exact prices and risk see it. Each state is a level of its own. */
record RegimeChain(DurationChain chain, DurationFilter filter, OffHeap owner)
        implements HiddenChain, HiddenChain.Expectation {
    @Override
    public int states() {
        return chain.states();
    }

    @Override
    public double masses(double[] into) {
        owner.use();
        filter.law(into);
        return 1;
    }

    @Override
    public Expectation newExpectation() {
        return this;
    }

    @Override
    public void carryBack(double[] values, double[] levelWeights, int periods) {
        for (int period = 0; period < periods; period++) {
            chain.carryBack(values, levelWeights);
        }
    }
}
