package io.regimevol.internal.family.multifractal;

import io.regimevol.kernel.lattice.LevelDensities;

/** A sample's log densities under {@link Extensions}, and what a backward pass makes of their derivatives. */
interface SampleDensities extends LevelDensities {
    /** Adds to each period's term what all levels share, and returns the sum of that. */
    default double addShared(double[] terms) {
        return 0;
    }

    /** Returns, for each level, the sums that stand for the derivatives by the four terms of a normal log density. */
    double[][] byLevelTerm();

    /** Returns the derivatives by the extensions' own parameters. */
    double[] byAdded();
}
