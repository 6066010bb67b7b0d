package io.regimevol.internal.horizon;

import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import io.regimevol.kernel.math.BellSums;
import io.regimevol.kernel.math.Gaussian;
import java.util.Arrays;
import java.util.List;

/**
 * The law of a summed return that is normal given its variance V. Refilled in place.
 *
 * <p>An option's value grows with V at the rate of half a normal density. So it is its value at the lowest V there can
 * be, plus an integral of such densities weighted by the chance of a higher V, and a few bells stand in for that
 * integral. The expected excess of the return over x is thus a normal law's, plus the sum of the bells at x.
 */
public final class VarianceLaw {
    /** The most bells. */
    public static final int CAPACITY = VarianceNodes.MOST + 2;

    /** The length of {@link #write}. */
    public static final int VALUES = 3 + 2 * CAPACITY;

    /** The least error of a transform that a fit can reach. */
    public static final double FINEST = 1e-12;

    /** The bells, for the return over its {@link #scale}. The first is there only to outweigh the others' error. */
    public final BellSums bells = new BellSums(CAPACITY);

    /** The lowest variance of the return over its scale. */
    public double lowest = Double.NaN;

    /** The highest deviation that the return can have. */
    public double scale = Double.NaN;

    /** Works out the law at one horizon from the filter's present state, in the memory of a few states. */
    public static VarianceLaw once(VarianceChain chain, int horizon) {
        double[] masses = new double[chain.hidden.states()];
        chain.hidden.masses(masses);
        double[] fromState = Vectors.filled(masses.length, 1);
        Vectors.scale(masses, 1 / Vectors.dot(masses, fromState));
        VarianceNodes nodes = new VarianceNodes(chain, horizon, FINEST);
        try (LaplaceRecursion recursion = new LaplaceRecursion(chain, nodes.tolerance)) {
            double[] exponents = recursion.exponents(horizon);
            double[] target = new double[exponents.length];
            int first = recursion.firstRate(horizon);
            for (int i = 0; i < target.length; i++) {
                Arrays.fill(fromState, 1);
                recursion.extend(fromState, first + i, 0, horizon);
                double[] transform = {Vectors.dot(masses, fromState)};
                nodes.target(exponents[i], transform, transform);
                target[i] = transform[0];
            }
            List<double[]> heights = nodes.fit(exponents, List.of(target));
            VarianceLaw law = nodes.newLaw();
            law.bells.size = heights.size();
            for (int bell = 0; bell < heights.size(); bell++) {
                law.bells.heights[bell] = bell == 0 ? nodes.wideHeight() : heights.get(bell)[0];
            }
            law.scale = Math.sqrt(recursion.span(horizon) * chain.highest);
            return law;
        }
    }

    /** Returns the root of the expected variance. */
    public double deviation() {
        double area = 0;
        for (int bell = 1; bell < bells.size; bell++) {
            area += bells.heights[bell] * Math.sqrt(bells.variances[bell]);
        }
        return scale * Math.sqrt(lowest + 2 * area / Gaussian.PEAK_DENSITY);
    }

    /** Writes the law at the start of an array. */
    public void write(double[] values) {
        values[0] = bells.size;
        values[1] = lowest;
        values[2] = scale;
        System.arraycopy(bells.heights, 0, values, 3, bells.size);
        System.arraycopy(bells.variances, 0, values, 3 + bells.size, bells.size);
    }

    /** Takes back what {@link #write} gave. */
    public void read(double[] values) {
        int size = (int) values[0];
        Checks.range("the number of a law's terms", size, 0, CAPACITY);
        bells.size = size;
        lowest = values[1];
        scale = values[2];
        System.arraycopy(values, 3, bells.heights, 0, size);
        Arrays.fill(bells.heights, size, bells.end(), 0);
        bells.setVariances(values, 3 + size, size);
    }
}
