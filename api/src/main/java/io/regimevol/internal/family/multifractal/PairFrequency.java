package io.regimevol.internal.family.multifractal;

/**
 * How one frequency of a pair switches (sections 3.1, 8.1 and 8.2).
 *
 * @param rate minus the log of the probability that a series has no arrival in a period
 */
record PairFrequency(double rate, double lambda, double rhoM) {
    /** Returns the probability of an arrival in one series. */
    double arrival() {
        return -Math.expm1(-rate);
    }

    /** Returns the probability of an arrival in the other series, given one in the first. */
    double alsoOther() {
        return (1 - lambda) * arrival() + lambda;
    }

    /** Returns the ergodic probability that both components are high or both are low. */
    double same() {
        return (2 - (1 - rhoM) * alsoOther()) / (4 - 2 * alsoOther());
    }

    double apart() {
        return (2 - (1 + rhoM) * alsoOther()) / (4 - 2 * alsoOther());
    }

    /** Returns the rate at which being the same or apart is forgotten: the eigenvalue 1 - 2u - 2v as a rate. */
    double agreementRate() {
        return rate - Math.log1p(-arrival() * (1 - lambda));
    }

    /** Writes stay, w, v, u and z over a span of periods. */
    void describe(double periods, double[] into, int at) {
        double g = -Math.expm1(-rate * periods);
        into[at] = Math.exp(-rate * periods);
        if (periods == 1) {
            into[at + 1] = g * alsoOther() * (1 + rhoM) / 4;
            into[at + 4] = g * alsoOther() * (1 - rhoM) / 4;
            into[at + 2] = g / 2 - into[at + 4];
            into[at + 3] = g / 2 - into[at + 1];
            return;
        }
        // A fractional power of the factor can have a negative entry. The cap takes the nearest factor that has none,
        // with the same law for each series and the same ergodic law.
        double same = same();
        double apart = apart();
        double forgotten = Math.min(-Math.expm1(-agreementRate() * periods), g / Math.max(same, apart));
        into[at + 2] = same * forgotten / 2;
        into[at + 3] = apart * forgotten / 2;
        into[at + 1] = Math.max(0, g / 2 - into[at + 3]);
        into[at + 4] = Math.max(0, g / 2 - into[at + 2]);
    }
}
