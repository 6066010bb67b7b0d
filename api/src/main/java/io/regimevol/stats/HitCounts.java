package io.regimevol.stats;

import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import java.util.function.IntToDoubleFunction;

/**
 * The law of the number of hits. It is binomial if their rate is known, and beta-binomial if the rate is itself only an
 * estimate, which multiplies the count's variance by a given factor.
 */
final class HitCounts {
    /** Counts less likely than this are left out of an expectation, which bounds the work in a long sample. */
    private static final double NEGLIGIBLE = 1e-30;

    private final double[] probabilities;

    /** A factor below 1 counts as 1. */
    HitCounts(int periods, double rate, double varianceFactor) {
        Checks.probability("rate", rate);
        SampleChecks.requireVarianceFactor(varianceFactor);
        // In Polya's urn, each draw adds this much to the weight of its own colour.
        double correlation = Math.clamp((varianceFactor - 1) / Math.max(1, periods - 1), 0, 0.5);
        double contagion = correlation / (1 - correlation);
        double[] logs = new double[periods + 1];
        double highest = 0;
        for (int k = 0; k < periods; k++) {
            double odds = (rate + k * contagion) / (1 - rate + (periods - k - 1) * contagion);
            logs[k + 1] = logs[k] + Math.log(odds * (periods - k) / (k + 1));
            highest = Math.max(highest, logs[k + 1]);
        }
        for (int k = 0; k <= periods; k++) {
            logs[k] = Math.exp(logs[k] - highest);
        }
        double total = Vectors.sum(logs);
        probabilities = Vectors.map(logs, weight -> weight / total);
    }

    /** The probability of an event, from its probability given each count. */
    double probability(IntToDoubleFunction givenCount) {
        double sum = 0;
        for (int k = 0; k < probabilities.length; k++) {
            if (probabilities[k] > NEGLIGIBLE) {
                sum += probabilities[k] * givenCount.applyAsDouble(k);
            }
        }
        return Math.min(sum, 1);
    }
}
