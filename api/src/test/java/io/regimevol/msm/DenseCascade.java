package io.regimevol.msm;

import io.regimevol.Model;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** The paper's definitions taken literally, sharing nothing with the kernel: arrivals, draws and plain matrices. */
final class DenseCascade {
    final int k;
    final int series;
    final int states;
    double[] probabilities;
    private final int values;
    private final Model model;
    private final Map<String, Double> p;
    private final double[][] deviations;
    private final double[][][] factors;

    DenseCascade(Model model) {
        this.model = model;
        p = model.parameters();
        k = Integer.parseInt(model.spec().options().get("k"));
        series = model.spec().assets();
        values = 2 * series;
        states = 1 << (series * k);
        factors = new double[k][][];
        Arrays.setAll(factors, i -> factor(i, 1));
        deviations = new double[series][states];
        probabilities = new double[states];
        Arrays.fill(probabilities, 1);
        for (int s = 0; s < series; s++) {
            Arrays.fill(deviations[s], p.get(series == 1 ? "sigma" : "sigma_" + (s + 1)));
        }
        for (int i = 0; i < k; i++) {
            double[] ergodic = ergodic(factors[i]);
            for (int state = 0; state < states; state++) {
                probabilities[state] *= ergodic[value(state, i)];
                for (int s = 0; s < series; s++) {
                    deviations[s][state] *= Math.sqrt(multiplier(state, s, i));
                }
            }
        }
    }

    private double at(int frequency, String name, double usual) {
        boolean own =
                String.valueOf(frequency + 1).equals(model.spec().options().get("frequency"));
        return own ? p.getOrDefault("own_" + name, usual) : usual;
    }

    private int value(int state, int frequency) {
        return (state >> (series * frequency)) % values;
    }

    double multiplier(int state, int s, int frequency) {
        double m0 = at(frequency, "m0", p.get(series == 1 ? "m0" : "m0_" + (s + 1)));
        return ((value(state, frequency) >> s) & 1) == 1 ? m0 : 2 - m0;
    }

    /** One series' factor over any span, or a pair's over one period. */
    private double[][] factor(int i, double span) {
        double usual = -Math.expm1(Math.pow(p.get("b"), i + 1.0 - k) * Math.log1p(-p.get("gamma")));
        double g = -Math.expm1(span * Math.log1p(-at(i, "gamma", usual)));
        if (series == 1) {
            return new double[][] {{1 - g / 2, g / 2}, {g / 2, 1 - g / 2}};
        }
        double lambda = at(i, "lambda", p.get("lambda"));
        double both = g * ((1 - lambda) * g + lambda);
        double one = g * (1 - g) * (1 - lambda);
        double[][] factor = new double[4][4];
        for (int from = 0; from < 4; from++) {
            factor[from][from] += 1 - both - 2 * one;
            for (int to = 0; to < 4; to++) {
                factor[from][to] += both * (1 + (to % 3 == 0 ? 1 : -1) * p.get("rho_m")) / 4;
                factor[from][to] += (to & 2) == (from & 2) ? one / 2 : 0;
                factor[from][to] += (to & 1) == (from & 1) ? one / 2 : 0;
            }
        }
        return factor;
    }

    private static double[] ergodic(double[][] factor) {
        if (factor.length == 2) {
            return new double[] {0.5, 0.5};
        }
        double parting = factor[0][1] + factor[0][2];
        double joining = factor[1][0] + factor[1][3];
        double same = joining / (parting + joining) / 2;
        double apart = parting / (parting + joining) / 2;
        return new double[] {same, apart, apart, same};
    }

    /** Returns an entry of the whole transition matrix. */
    double transition(int from, int to) {
        double product = 1;
        for (int i = 0; i < k; i++) {
            product *= factors[i][value(from, i)][value(to, i)];
        }
        return product;
    }

    double[] move(double[] law, double span, boolean backward) {
        double[] moved = law;
        for (int i = 0; i < k; i++) {
            double[][] factor = span == 1 ? factors[i] : factor(i, span);
            double[] next = new double[states];
            for (int from = 0; from < states; from++) {
                int was = value(from, i);
                for (int to = 0; to < values; to++) {
                    next[from + ((to - was) << (series * i))] +=
                            moved[from] * (backward ? factor[to][was] : factor[was][to]);
                }
            }
            moved = next;
        }
        return moved;
    }

    double[] ahead(int horizon) {
        double[] law = probabilities;
        for (int h = 0; h < horizon; h++) {
            law = move(law, 1, false);
        }
        return law;
    }

    double logDensity(int state, double span, double[] row) {
        double scale = deviations[0][state] * Math.sqrt(span);
        double x = row[0] / scale;
        double log = -0.5 * x * x - Math.log(scale * Math.sqrt(2 * Math.PI));
        if (series == 2) {
            double rho = p.get("rho");
            double other = deviations[1][state] * Math.sqrt(span);
            double rest = (row[1] / other - rho * x) / Math.sqrt(1 - rho * rho);
            log += -0.5 * rest * rest - Math.log(other * Math.sqrt(2 * Math.PI * (1 - rho * rho)));
        }
        return log;
    }

    double update(double span, double... row) {
        double[] logs = move(probabilities, span, false);
        // Taking the largest density out first keeps the probabilities' digits beside a huge log density.
        double peak = IntStream.range(0, states)
                .filter(state -> logs[state] > 0)
                .mapToDouble(state -> logDensity(state, span, row))
                .max()
                .orElseThrow();
        Arrays.setAll(logs, state -> Math.log(logs[state]) + (logDensity(state, span, row) - peak));
        double top = Arrays.stream(logs).max().orElseThrow();
        double total =
                Math.log(Arrays.stream(logs).map(log -> Math.exp(log - top)).sum());
        probabilities =
                Arrays.stream(logs).map(log -> Math.exp(log - top - total)).toArray();
        return peak + top + total;
    }

    double variance(int state, double[] weights) {
        double first = weights[0] * deviations[0][state];
        double second = series == 1 ? 0 : weights[1] * deviations[1][state];
        return first * first + second * second + 2 * p.getOrDefault("rho", 0.0) * first * second;
    }

    double variance(double[] law, double... weights) {
        double sum = 0;
        for (int state = 0; state < states; state++) {
            sum += law[state] * variance(state, weights);
        }
        return sum;
    }

    /** Returns the next return's CDF and its partial mean. */
    double[] tail(double value, double... weights) {
        NormalDistribution normal = new NormalDistribution();
        double[] law = ahead(1);
        double[] tail = new double[2];
        for (int state = 0; state < states; state++) {
            double deviation = Math.sqrt(variance(state, weights));
            tail[0] += law[state] * normal.cumulativeProbability(value / deviation);
            tail[1] -= law[state] * deviation * normal.density(value / deviation);
        }
        return tail;
    }

    double[] components(double[] law) {
        double total = Arrays.stream(law).sum();
        double[] means = new double[series * k];
        for (int i = 0; i < means.length; i++) {
            for (int state = 0; state < states; state++) {
                means[i] += law[state] * multiplier(state, i / k, i % k) / total;
            }
        }
        return means;
    }
}
