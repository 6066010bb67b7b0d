package io.regimevol.internal.family.duration;

import io.regimevol.kernel.duration.DurationChain;
import io.regimevol.kernel.duration.DurationFilter;

/** A scratch copy of a filter's law, moved into the future to give the mean of one value per state. Allocates nothing. */
public final class ProjectedLaw {
    private static final int STEPS_BETWEEN_CHECKS = 64;
    private static final double SETTLED = 1e-13;

    private final DurationChain chain;
    private final double[] values;
    private final double[] law;
    private final double ergodicMean;
    private int steps;
    private boolean settled;

    public ProjectedLaw(DurationChain chain, double[] values) {
        this.chain = chain;
        this.values = values;
        law = new double[chain.states()];
        ergodicMean = chain.ergodicMean(values);
    }

    /** Starts from the filter's latest period. */
    public void begin(DurationFilter filter) {
        filter.law(law);
        steps = 0;
        settled = false;
    }

    /** Moves one period on, and returns the mean of the values. Once the law is the ergodic one, this is free. */
    public double next() {
        if (settled) {
            return ergodicMean;
        }
        double mean = chain.predict(law, values);
        settled = ++steps % STEPS_BETWEEN_CHECKS == 0 && isErgodic();
        return mean;
    }

    private boolean isErgodic() {
        double gap = 0;
        double size = 0;
        double distance = 0;
        for (int i = 0; i < law.length; i++) {
            double miss = Math.abs(law[i] - chain.ergodic(i));
            distance += miss;
            gap += miss * Math.abs(values[i]);
            size += chain.ergodic(i) * Math.abs(values[i]);
        }
        return distance <= SETTLED && gap <= SETTLED * size;
    }

    public double probability(int state) {
        return law[state];
    }

    public double regime(int regime) {
        double sum = 0;
        for (int i = regime; i < law.length; i += 2) {
            sum += law[i];
        }
        return Math.min(1, sum);
    }

    /** Writes the regimes' probabilities in the filter's latest period, or in the next. */
    public void describe(DurationFilter filter, boolean predicted, double[] into) {
        begin(filter);
        if (predicted) {
            next();
        }
        for (int regime = 0; regime < into.length; regime++) {
            into[regime] = regime(regime);
        }
    }
}
