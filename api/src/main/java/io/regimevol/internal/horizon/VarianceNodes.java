package io.regimevol.internal.horizon;

import io.regimevol.internal.Vectors;
import io.regimevol.kernel.math.Exp;
import io.regimevol.kernel.math.Gaussian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The variances of a {@link VarianceLaw}'s bells, and the fit that gives them their heights from the Laplace transform.
 * Prices and probabilities are integrals of that transform, so they inherit its error at every strike. Variances are
 * per period, in units of the highest level's.
 *
 * <p>By the theorem of Müntz, the exponentials of some nodes u miss that of a variance v by the product of
 * |v - u| / (v + u). Each node is put where that is largest, so the first few are also a good choice by themselves.
 *
 * <p>In the far wings the fit's error could outweigh the density. So the law that is fitted has a little more weight
 * than that error on every node, and one wide bell covers what lies beyond them all. The density is then positive, which
 * keeps prices monotone and convex in the strike. */
final class VarianceNodes {
    static final int MOST = 190;

    /** What rounding can add to a transform in each period. */
    private static final double ROUNDING = 4e-16;

    private static final int CANDIDATES = 512;

    /** In tolerances: the weight added to the highest node, and the wide bell's height. Other nodes get one each. */
    private static final double TOP_WEIGHT = 40;

    private static final double WIDE_HEIGHT = 4;

    private static final double WIDE_VARIANCE = 4;

    /** How far a fitted transform may be from the true one. */
    final double tolerance;

    private final double[] variances;
    private final double lowest;

    VarianceNodes(VarianceChain chain, int longestHorizon, double wanted) {
        tolerance = Math.max(wanted, ROUNDING * longestHorizon);
        lowest = chain.lowest / chain.highest;
        double range = -Math.log(lowest);
        double[] candidates = new double[CANDIDATES + (int) (range * 64)];
        double[] misses = new double[candidates.length];
        for (int i = 0; i < candidates.length; i++) {
            candidates[i] = Math.exp(range * (Math.cos(Math.PI * i / (candidates.length - 1)) - 1) / 2);
            misses[i] = 1;
        }
        double[] chosen = new double[MOST];
        int count = 0;
        for (int worst = 0; misses[worst] > tolerance / 10; ) {
            double node = candidates[worst];
            chosen[count++] = node;
            worst = 0;
            for (int i = 0; i < candidates.length; i++) {
                misses[i] *= Math.abs(candidates[i] - node) / (candidates[i] + node);
                worst = misses[i] > misses[worst] ? i : worst;
            }
        }
        variances = Arrays.copyOf(chosen, count);
    }

    /** Returns a law whose first bell is the wide one, and whose others are the nodes'. */
    VarianceLaw newLaw() {
        double[] all = new double[variances.length + 1];
        all[0] = WIDE_VARIANCE;
        System.arraycopy(variances, 0, all, 1, variances.length);
        VarianceLaw law = new VarianceLaw();
        law.bells.setVariances(all, 0, all.length);
        law.lowest = lowest;
        return law;
    }

    int bells() {
        return variances.length + 1;
    }

    double wideHeight() {
        return WIDE_HEIGHT * tolerance;
    }

    /** Writes what the bells must add up to at a rate: the lowest variance's transform less that of the padded law. */
    void target(double exponent, double[] transforms, double[] into) {
        double known = decay(exponent * lowest) - TOP_WEIGHT * tolerance * decay(exponent);
        for (double variance : variances) {
            known -= tolerance * decay(exponent * variance);
        }
        double share = 1 - tolerance * (TOP_WEIGHT + variances.length);
        for (int state = 0; state < into.length; state++) {
            into[state] = known - share * transforms[state];
        }
    }

    /**
     * Fits targets by least squares on as few nodes as bring their sum within the tolerance, and overwrites them. The
     * exponentials are nearly dependent, so the targets are orthogonalised along with them, which is stable.
     *
     * @return for each bell, its height in each target; the wide bell's is left at 0
     */
    List<double[]> fit(double[] exponents, List<double[]> targets) {
        List<double[]> basis = new ArrayList<>();
        List<double[]> triangle = new ArrayList<>();
        List<double[]> heights = new ArrayList<>();
        double miss = Double.POSITIVE_INFINITY;
        for (int node = 0; node < variances.length && miss > tolerance; node++) {
            double[] column = new double[exponents.length];
            double mass = 2 * Math.sqrt(variances[node]) / Gaussian.PEAK_DENSITY;
            for (int i = 0; i < column.length; i++) {
                column[i] = mass * exponents[i] * decay(exponents[i] * variances[node]);
            }
            double[] parts = new double[node + 1];
            for (int earlier = 0; earlier < node; earlier++) {
                parts[earlier] = Vectors.removeAlong(column, basis.get(earlier));
            }
            parts[node] = Math.sqrt(Vectors.dot(column, column));
            Vectors.scale(column, 1 / parts[node]);
            basis.add(column);
            triangle.add(parts);
            double[] row = new double[targets.size()];
            miss = 0;
            for (int t = 0; t < row.length; t++) {
                row[t] = Vectors.removeAlong(targets.get(t), column);
                miss = miss > tolerance ? miss : miss + Vectors.largest(targets.get(t));
            }
            heights.add(row);
        }
        for (int node = heights.size() - 1; node >= 0; node--) {
            Vectors.scale(heights.get(node), 1 / triangle.get(node)[node]);
            for (int earlier = 0; earlier < node; earlier++) {
                Vectors.addMultiple(heights.get(earlier), -triangle.get(node)[earlier], heights.get(node));
            }
        }
        heights.addFirst(new double[targets.size()]);
        return heights;
    }

    private static double decay(double exponent) {
        return Exp.of(exponent < 100 ? -exponent : -100);
    }
}
