package io.regimevol.internal.horizon;

import io.regimevol.kernel.math.Matrix;
import java.util.Arrays;

/**
 * The {@link VarianceLaw} at some horizons, as a linear map of the filter's state. The map has a low rank, so following
 * the filter costs a few inner products, however long the horizon. One thread at a time; reading allocates nothing.
 */
public final class VarianceTable {
    /** Building holds a hundred or more values per state. */
    private static final int MOST_STATES = 1 << 16;

    /** In states times horizons. Each takes some 32 values, so this is about 500 MB. */
    private static final long MOST_ENTRIES = 1 << 21;

    /** One horizon's map: from the states to a few factors, and from those to the bells' heights. */
    private record Knot(Matrix factors, Matrix heights, double highestVariance) {}

    private final HiddenChain hidden;
    private final int[] horizons;
    private final Knot[] knots;
    private final VarianceNodes nodes;
    private final double[] masses;
    private final double[] newest;
    private final double[] factors;
    private final double[] earlier = new double[Matrix.padded(VarianceLaw.CAPACITY)];
    private final double[] later = new double[Matrix.padded(VarianceLaw.CAPACITY)];

    /** Takes the error allowed in a transform, from {@link VarianceLaw#FINEST} up, and horizons in ascending order. */
    public VarianceTable(VarianceChain chain, double tolerance, int... horizons) {
        hidden = chain.hidden;
        int states = hidden.states();
        if (!fits(chain, horizons.length)) {
            throw VarianceChain.refusal(
                    "following a filter is limited to " + MOST_STATES + " states, and to " + MOST_ENTRIES
                            + " states times tabulated horizons; here are " + states + " and " + horizons.length);
        }
        this.horizons = horizons.clone();
        masses = new double[Matrix.padded(states)];
        newest = new double[masses.length];
        hidden.masses(newest);
        knots = new Knot[horizons.length];
        nodes = new VarianceNodes(chain, horizons[horizons.length - 1], tolerance);
        try (LaplaceRecursion recursion = new LaplaceRecursion(chain, nodes.tolerance)) {
            factors = new double[Matrix.padded(recursion.window)];
            tabulate(recursion, chain.highest);
        }
    }

    /** Tells whether a table of so many horizons is within the limits on memory. */
    public static boolean fits(VarianceChain chain, int horizons) {
        return chain.hidden.states() <= MOST_STATES && (long) chain.hidden.states() * horizons <= MOST_ENTRIES;
    }

    /** Returns a law for {@link #read} to fill. */
    public VarianceLaw newLaw() {
        return nodes.newLaw();
    }

    /**
     * Fills in the law from the filter's present state. Between two horizons the law of the mean variance is
     * interpolated, and below the first it is the first's.
     */
    public void read(double periods, VarianceLaw into) {
        double unit = 1 / hidden.masses(masses);
        int found = Arrays.binarySearch(horizons, (int) Math.ceil(periods));
        int next = found >= 0 ? found : -found - 1;
        int size = weigh(knots[next], later);
        double back = 0;
        if (next > 0 && periods < horizons[next]) {
            back = (horizons[next] - periods) / (horizons[next] - horizons[next - 1]);
            size = Math.max(size, weigh(knots[next - 1], earlier));
        }
        into.bells.size = size;
        double[] heights = into.bells.heights;
        for (int bell = 0, end = into.bells.end(); bell < end; bell++) {
            heights[bell] = unit * (later[bell] + back * (earlier[bell] - later[bell]));
        }
        heights[0] = nodes.wideHeight();
        into.scale = Math.sqrt(knots[next].highestVariance * periods);
    }

    /** Tells whether the filter's state is another than at the last {@link #read}. */
    public boolean isStale() {
        hidden.masses(newest);
        return !Arrays.equals(newest, masses);
    }

    /** Makes the table stale, so that a warm-up compiles what follows an update. */
    public void forget() {
        masses[0] = -1;
    }

    private int weigh(Knot knot, double[] into) {
        knot.factors.multiply(masses, factors);
        knot.heights.multiply(factors, into);
        // The other knot may have more bells, and the product has written zeros only to the end of its last panel.
        Arrays.fill(into, knot.heights.rows(), nodes.bells(), 0);
        return knot.heights.rows();
    }

    private void tabulate(LaplaceRecursion recursion, double highest) {
        int states = hidden.states();
        double[][] transforms =
                new double[recursion.firstRate(horizons[horizons.length - 1]) + recursion.window][states];
        for (double[] transform : transforms) {
            Arrays.fill(transform, 1);
        }
        double[][] rest = new double[recursion.window][states];
        for (int knot = 0; knot < knots.length; knot++) {
            int horizon = horizons[knot];
            int first = recursion.firstRate(horizon);
            for (int rate = first; rate < transforms.length; rate++) {
                recursion.extend(transforms[rate], rate, knot == 0 ? 0 : horizons[knot - 1], horizon);
            }
            double[] exponents = recursion.exponents(horizon);
            for (int i = 0; i < exponents.length; i++) {
                nodes.target(exponents[i], transforms[first + i], rest[i]);
            }
            LowRank factored = new LowRank(rest, nodes.tolerance);
            knots[knot] = new Knot(
                    new Matrix(factored.rows, states),
                    new Matrix(nodes.fit(exponents, factored.columns), factored.columns.size()),
                    recursion.span(horizon) * highest / horizon);
        }
    }
}
