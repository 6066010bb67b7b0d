package io.regimevol.kernel.lattice;

/** A sample's log densities on each level of a lattice, for a model whose law is no quadratic form. */
public interface LevelDensities {
    /** Returns one period's finite log densities, in an array that the next call may overwrite. */
    double[] logDensities(int period);

    /** Takes the derivatives of the log-likelihood by one period's log densities: the levels' smoothed masses. */
    void addGradient(int period, double[] smoothedMasses);
}
