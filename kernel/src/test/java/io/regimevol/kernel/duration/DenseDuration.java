package io.regimevol.kernel.duration;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A duration model as a full matrix of log densities, straight from its definition. */
final class DenseDuration {
    final double[] logits;
    final double[] deviations;
    final double[] stayMeans;
    final double[] leaveMeans;
    final int states;
    private final boolean shifted;

    DenseDuration(int tau, boolean shifted, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        this.shifted = shifted;
        states = 2 * tau;
        logits = random.doubles(states, -1, 3).toArray();
        deviations = random.doubles(states, 0.3, 2).toArray();
        stayMeans = shifted ? random.doubles(states, -1, 1).toArray() : new double[states];
        leaveMeans = shifted ? random.doubles(states, -1, 1).toArray() : new double[states];
    }

    DurationEmissions emissions() {
        DurationChain chain = new DurationChain(logits);
        return shifted
                ? new DurationEmissions(chain, deviations, stayMeans, leaveMeans)
                : new DurationEmissions(chain, deviations);
    }

    double transition(int from, int to) {
        if (from % 2 != to % 2) {
            return to / 2 == 0 ? 1 / (1 + Math.exp(logits[from])) : 0;
        }
        return to / 2 == Math.min(from / 2 + 1, states / 2 - 1) ? 1 / (1 + Math.exp(-logits[from])) : 0;
    }

    double logMove(int from, int to, double value) {
        double z = (value - (from % 2 == to % 2 ? stayMeans : leaveMeans)[from]) / deviations[to];
        return Math.log(transition(from, to)) - 0.5 * z * z - Math.log(deviations[to] * Math.sqrt(2 * Math.PI));
    }

    /** Finds the ergodic law by iterating a lazy copy of the chain. */
    double[] logErgodic() {
        double[][] matrix = new double[states][states];
        for (int i = 0; i < states; i++) {
            int from = i;
            Arrays.setAll(matrix[i], to -> transition(from, to));
        }
        double[] law = new double[states];
        Arrays.fill(law, 1.0 / states);
        for (int step = 0; step < 1500; step++) {
            double[] next = new double[states];
            for (int i = 0; i < states; i++) {
                next[i] += 0.3 * law[i];
                for (int j = 0; j < states; j++) {
                    next[j] += 0.7 * law[i] * matrix[i][j];
                }
            }
            law = next;
        }
        return Arrays.stream(law).map(Math::log).toArray();
    }

    double logLikelihood(double[] values) {
        double[] logs = logErgodic();
        for (double value : values) {
            double[] next = new double[states];
            Arrays.fill(next, Double.NEGATIVE_INFINITY);
            for (int i = 0; i < states; i++) {
                for (int j = 0; j < states; j++) {
                    next[j] = logSum(next[j], logs[i] + logMove(i, j, value));
                }
            }
            logs = next;
        }
        return Arrays.stream(logs).reduce(DenseDuration::logSum).orElseThrow();
    }

    static double logSum(double a, double b) {
        double largest = Math.max(a, b);
        return largest == Double.NEGATIVE_INFINITY ? largest : largest + Math.log1p(Math.exp(-Math.abs(a - b)));
    }
}
