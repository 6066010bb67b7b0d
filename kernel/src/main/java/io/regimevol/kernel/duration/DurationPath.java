package io.regimevol.kernel.duration;

/** Viterbi's algorithm. Only durations 1 and tau have a choice of source, so a step leaves four pointers at any tau. */
final class DurationPath {
    private DurationPath() {}

    static int[] mostLikely(
            DurationEmissions emissions, int steps, double[] values, double[] logFirsts, double[] logSeconds) {
        int states = emissions.chain.states;
        double[] best = emissions.chain.logErgodic.clone();
        double[] next = new double[states];
        int[][] entrySource = new int[2][steps];
        boolean[][] held = new boolean[2][steps];
        for (int t = 0; t < steps; t++) {
            next[0] = Double.NEGATIVE_INFINITY;
            next[1] = Double.NEGATIVE_INFINITY;
            entrySource[0][t] = 1;
            for (int i = 0; i < states; i++) {
                int entered = DurationChain.afterLeaving(i);
                double score = best[i] + emissions.logLeaving(i, values[t]);
                if (score > next[entered]) {
                    next[entered] = score;
                    entrySource[entered][t] = i;
                }
            }
            for (int i = 0; i < states; i++) {
                double score = best[i] + emissions.logStaying(i, values[t]);
                if (i + 2 < states) {
                    next[i + 2] = score;
                } else if (score > next[i]) {
                    next[i] = score;
                    held[i & 1][t] = true;
                }
            }
            double lead = Math.max(logFirsts[t], logSeconds[t]);
            double top = next[largest(next)];
            for (int i = 0; i < states; i++) {
                best[i] = (next[i] - top) + ((i % 2 == 0 ? logFirsts[t] : logSeconds[t]) - lead);
            }
        }
        int[] path = new int[steps + 1];
        path[steps] = largest(best);
        for (int t = steps - 1; t >= 0; t--) {
            int state = path[t + 1];
            if (state >= states - 2 && held[state & 1][t]) {
                path[t] = state;
            } else {
                path[t] = state < 2 ? entrySource[state][t] : state - 2;
            }
        }
        return path;
    }

    private static int largest(double[] scores) {
        int largest = 0;
        for (int i = 1; i < scores.length; i++) {
            largest = scores[i] > scores[largest] ? i : largest;
        }
        return largest;
    }
}
