package io.regimevol.kernel.math;

import io.regimevol.kernel.memory.Backend;

/** A sum of normal bells about 0, each with a height and a variance, and the sums that its derivatives are made of. */
public final class BellSums {
    /** A bell below the exponential of this counts as zero, which keeps subnormals out. */
    static final double NEGLIGIBLE = -600;

    /** The heights, which may be negative. From the {@link #size} up to the {@link #end} they are 0. */
    public final double[] heights;

    public final double[] variances;
    public int size;

    /** The sum of the bells, and the sums of the bells over their variances and over the squares of those. */
    public double sum;

    public double overVariance;
    public double overSquare;

    final double[] precisions;

    /** Makes room for {@code capacity} bells. */
    public BellSums(int capacity) {
        heights = new double[Matrix.padded(capacity)];
        variances = new double[heights.length];
        precisions = new double[heights.length];
    }

    /** Returns the size, rounded up to whole vectors. */
    public int end() {
        return (size + Backend.LANES - 1) & -Backend.LANES;
    }

    /** Takes the first bells' variances from a place in an array. */
    public void setVariances(double[] values, int from, int count) {
        System.arraycopy(values, from, variances, 0, count);
        for (int i = 0; i < count; i++) {
            precisions[i] = 1 / variances[i];
        }
    }

    /** Sums each height times exp(-spread / variance - tilt variance); neither argument is negative. */
    public void evaluate(double spread, double tilt) {
        if (Backend.VECTOR) {
            VectorBellSums.evaluate(this, spread, tilt);
            return;
        }
        sum = 0;
        overVariance = 0;
        overSquare = 0;
        for (int i = 0; i < size; i++) {
            double bell = bell(i, spread, tilt);
            sum += bell;
            overVariance += bell * precisions[i];
            overSquare += bell * precisions[i] * precisions[i];
        }
    }

    /** Returns one term of that sum. */
    public double bell(int index, double spread, double tilt) {
        double exponent = -spread * precisions[index] - tilt * variances[index];
        return exponent > NEGLIGIBLE ? heights[index] * Exp.of(exponent) : 0;
    }
}
