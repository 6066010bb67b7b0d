package io.regimevol.multi;

import io.regimevol.Model;
import java.util.Arrays;
import java.util.Map;
import org.hipparchus.distribution.multivariate.MultivariateNormalDistribution;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** A binomial model of three or more chains as a dense hidden Markov model, from the paper's definitions. */
final class DenseModel {
    final int states;
    final RealMatrix transition;
    private final Map<String, Double> values;
    private final int assets;
    private final int factors;
    private final int chains;
    private final int k;
    private final boolean simultaneous;

    DenseModel(Model model) {
        values = model.parameters();
        assets = model.spec().assets();
        factors = Integer.parseInt(model.spec().options().getOrDefault("factors", "0"));
        k = Integer.parseInt(model.spec().options().get("k"));
        simultaneous = "simultaneous".equals(model.spec().options().get("arrivals"));
        chains = assets + factors;
        states = 1 << (chains * k);
        RealMatrix product = frequency(1);
        for (int i = 2; i <= k; i++) {
            product = new Array2DRowRealMatrix(frequency(i).getData()).kroneckerProduct(product);
        }
        transition = product;
    }

    /** Sums over who follows the common arrival, who has one of their own, and who takes the common draw. */
    private RealMatrix frequency(int i) {
        double g = 1 - Math.pow(1 - values.get("gamma"), Math.pow(values.get("b"), i - k));
        int all = 1 << chains;
        double[] arrivals = new double[all];
        double[] draws = new double[all];
        for (int some = 0; some < all; some++) {
            double following = 1;
            for (int c = 0; c < chains; c++) {
                double follow = factors > 0 ? (simultaneous ? 1 : 0) : values.get("c_" + (c + 1));
                following *= (some >> c & 1) == 1 ? follow : 1 - follow;
            }
            double sharing = binomial(Math.sqrt(values.getOrDefault("rho_m", 0.0)), some);
            for (int own = 0; own < all; own++) {
                arrivals[own | some] += following * binomial(g, own) * g;
                arrivals[own & ~some] += following * binomial(g, own) * (1 - g);
                draws[own | some] += sharing / all / 2;
                draws[own & ~some] += sharing / all / 2;
            }
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(all, all);
        for (int from = 0; from < all; from++) {
            for (int hit = 0; hit < all; hit++) {
                for (int drawn = 0; drawn < all; drawn++) {
                    matrix.addToEntry(from, (from & ~hit) | (drawn & hit), arrivals[hit] * draws[drawn]);
                }
            }
        }
        return matrix;
    }

    private double binomial(double chance, int set) {
        return Math.pow(chance, Integer.bitCount(set)) * Math.pow(1 - chance, chains - Integer.bitCount(set));
    }

    double[] ergodic() {
        double[] law = new double[states];
        law[0] = 1;
        law = transition.power(1 << 14).preMultiply(law);
        return normalised(law);
    }

    static double[] normalised(double[] weights) {
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    double component(int state, int asset, int frequency) {
        int signs = state >> (frequency * chains);
        double own = 1;
        double product = 1;
        for (int l = 0; l < factors; l++) {
            double w = values.get("w_" + (asset + 1) + "_" + (l + 1));
            product *= power(values.get("m0_f" + (l + 1)), signs >> l & 1, w);
            own -= w;
        }
        return product * power(values.get("m0_" + (asset + 1)), signs >> (factors + asset) & 1, own);
    }

    private static double power(double m0, int high, double weight) {
        return 2 * Math.pow(high == 1 ? m0 : 2 - m0, weight) / (Math.pow(m0, weight) + Math.pow(2 - m0, weight));
    }

    double covariance(int state, int n, int p) {
        double covariance = values.get("sigma_" + (n + 1)) * values.get("sigma_" + (p + 1));
        for (int i = 0; i < k; i++) {
            covariance *= Math.sqrt(component(state, n, i) * component(state, p, i));
        }
        return n == p
                ? covariance
                : covariance * values.get("rho_" + (Math.min(n, p) + 1) + "_" + (Math.max(n, p) + 1));
    }

    /** Returns each weight times its state's density. */
    double[] weigh(double[] weights, double[] row) {
        double[] weighed = new double[states];
        for (int state = 0; state < states; state++) {
            double[][] matrix = new double[assets][assets];
            for (int n = 0; n < assets; n++) {
                for (int p = 0; p <= n; p++) {
                    matrix[n][p] = covariance(state, n, p);
                    matrix[p][n] = matrix[n][p];
                }
            }
            weighed[state] =
                    weights[state] * new MultivariateNormalDistribution(null, new double[assets], matrix).density(row);
        }
        return weighed;
    }
}
