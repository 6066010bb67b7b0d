package io.regimevol.internal.family.multifractal;

import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.spec.Dynamics;
import io.regimevol.kernel.lattice.Lattice;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * A multifractal model at given parameters, in the terms of the kernel. Immutable. Frequencies are indexed by their
 * place in the lattice, and a frequency's value has bit s set where series s is high.
 */
final class Cascade implements Dynamics {
    /** The moment that is the covariance; moments 0 and 1 are the series' variances. */
    static final int COVARIANCE = 2;

    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);
    private static final double WIDEST_DEVIATION = 1e40;

    final CascadeStructure structure;
    final Lattice lattice;
    final double[] theta;
    final double[] rates;
    final PairFrequency[] pairs;
    private final double[][] m0;
    private final double[][] deviations;

    Cascade(CascadeStructure structure, double[] theta) {
        this.structure = structure;
        this.theta = theta.clone();
        int k = structure.k();
        lattice = structure.lattice();
        rates = new double[k];
        pairs = new PairFrequency[structure.series() == 2 ? k : 0];
        m0 = new double[structure.series()][k];
        for (int place = 0; place < k; place++) {
            int gamma = structure.indexAt(place, "gamma", structure.gamma());
            rates[place] = -Math.log1p(-theta[gamma]) * Math.pow(theta[structure.b()], powerOfB(place));
            for (int s = 0; s < m0.length; s++) {
                m0[s][place] = theta[structure.indexAt(place, "m0", s)];
            }
            if (pairs.length > 0) {
                double lambda = theta[structure.indexAt(place, "lambda", structure.lambda())];
                pairs[place] = new PairFrequency(rates[place], lambda, theta[structure.rhoM()]);
            }
        }
        deviations = new double[m0.length][lattice.levels()];
        for (int level = 0; level < lattice.levels(); level++) {
            for (int s = 0; s < m0.length; s++) {
                deviations[s][level] = theta[structure.sigma(s)];
            }
            for (int group = 0; group < groups(); group++) {
                double high = theta[m0OfGroup(group)];
                int highs = lattice.highOn(level, group);
                deviations[seriesOfGroup(group)][level] *=
                        Math.pow(high, 0.5 * highs) * Math.pow(2 - high, 0.5 * (sizeOfGroup(group) - highs));
            }
        }
    }

    @Override
    public Filter newFilter(Model model) {
        if (!structure.extensions().isPaper()) {
            return ExtendedFilter.of(model, this);
        }
        return structure.series() == 1 ? new MsmFilter(model, this) : new BivariateMsmFilter(model, this);
    }

    @Override
    public double[][] simulate(Model model, int periods, long seed) {
        return structure.extensions().isPaper()
                ? CascadePath.simulate(this, periods, Seeds.stream(seed, 0))
                : ExtendedFuture.simulate(this, periods, seed);
    }

    @Override
    public double[][] smooth(Model model, double[][] columns) {
        ExtendedFilter.checkMeasures(structure.extensions(), columns);
        try (CascadeLikelihood smoother = new CascadeLikelihood(structure, columns)) {
            return smoother.smooth(this);
        }
    }

    @Override
    public OptionalDouble unconditionalVariance(int asset) {
        return OptionalDouble.of(sigma(asset)
                * sigma(asset)
                * new VarianceFactor(structure.extensions(), added()).expected(Forecast.MAX_HORIZON));
    }

    /** Returns the parameters of the extensions. */
    double[] added() {
        return Arrays.copyOfRange(theta, structure.paperSize(), theta.length);
    }

    int powerOfB(int place) {
        boolean own = structure.indexAt(place, "gamma", structure.gamma()) != structure.gamma();
        return own ? 0 : structure.frequencyAt(place) + 1 - structure.k();
    }

    /** Components with one m0 form a group: a series, or the frequency that has its own. */
    int groups() {
        return structure.own().equals("m0") ? 2 : structure.series();
    }

    int sizeOfGroup(int group) {
        return lattice.highOn(lattice.levels() - 1, group);
    }

    int seriesOfGroup(int group) {
        return Math.min(group, structure.series() - 1);
    }

    int m0OfGroup(int group) {
        return group < structure.series() ? group : structure.ownIndex();
    }

    double rho() {
        return pairs.length > 0 ? theta[structure.rho()] : 0;
    }

    double sigma(int series) {
        return theta[structure.sigma(series)];
    }

    double deviation(int series, int level) {
        return deviations[series][level];
    }

    /** Tells whether every state's variance is one that the filter can square and divide by. */
    boolean representable() {
        for (double[] series : deviations) {
            if (!(series[0] >= 1 / WIDEST_DEVIATION && series[series.length - 1] <= WIDEST_DEVIATION)) {
                return false;
            }
        }
        return true;
    }

    /** Returns a component's expected value, {@code periods} after it was high with the given probability. */
    double component(int series, int place, double high, int periods) {
        double excess = (2 * high - 1) * (m0[series][place] - 1);
        return 1 + (periods == 0 ? excess : excess * Math.exp(-rates[place] * periods));
    }

    double multiplier(int series, int place, int value) {
        return (value & (1 << series)) != 0 ? m0[series][place] : 2 - m0[series][place];
    }

    double[] transition() {
        double[] transition = new double[structure.k() * (pairs.length > 0 ? 5 : 1)];
        transition(1, transition);
        return transition;
    }

    /** Writes the transition over a span of periods, allocating nothing. */
    void transition(double periods, double[] into) {
        for (int place = 0; place < rates.length; place++) {
            if (pairs.length > 0) {
                pairs[place].describe(periods, into, 5 * place);
            } else {
                into[place] = -0.5 * Math.expm1(-rates[place] * periods);
            }
        }
    }

    double[] levelTerms() {
        double[] terms = new double[4 * lattice.levels()];
        double unexplained = (1 - rho()) * (1 + rho());
        for (int level = 0; level < lattice.levels(); level++) {
            for (int s = 0; s < deviations.length; s++) {
                double deviation = deviations[s][level];
                terms[4 * level] -= 0.5 * LOG_TWO_PI + Math.log(deviation);
                terms[4 * level + 1 + s] = -0.5 / (unexplained * deviation * deviation);
            }
            if (pairs.length > 0) {
                terms[4 * level] -= 0.5 * Math.log(unexplained);
                terms[4 * level + 3] = rho() / (unexplained * deviations[0][level] * deviations[1][level]);
            }
        }
        return terms;
    }

    /** Returns each frequency's ergodic probabilities of its values. */
    double[] ergodicLaw() {
        double[] law = new double[structure.k() * lattice.values()];
        for (int i = 0; i < law.length; i++) {
            boolean same = i % 4 == 0 || i % 4 == 3;
            law[i] = 0.5 * (pairs.length == 0 ? 1 : same ? pairs[i / 4].same() : pairs[i / 4].apart());
        }
        return law;
    }

    /**
     * Writes each frequency's expected factor of a variance or of the covariance, {@code horizon} periods after each of
     * its values. The filtered law is no product, so forecasts take the expectation of the product of these.
     */
    void momentFactors(int moment, int horizon, double[] into) {
        int values = lattice.values();
        for (int place = 0; place < rates.length; place++) {
            double stay = Math.exp(-rates[place] * horizon);
            if (moment == COVARIANCE) {
                covarianceFactors(place, horizon, stay, into);
                continue;
            }
            for (int value = 0; value < values; value++) {
                into[place * values + value] = 1 + stay * (multiplier(moment, place, value) - 1);
            }
        }
    }

    private void covarianceFactors(int place, int horizon, double stay, double[] into) {
        int at = 4 * place;
        for (int value = 0; value < 4; value++) {
            into[at + value] = Math.sqrt(multiplier(0, place, value) * multiplier(1, place, value));
        }
        PairFrequency pair = pairs[place];
        double ifSame = 0.5 * (into[at] + into[at + 3]);
        double ifApart = 0.5 * (into[at + 1] + into[at + 2]);
        double ergodic = pair.same() * ifSame + pair.apart() * ifApart;
        double remembered = Math.exp(-pair.agreementRate() * horizon);
        for (int value = 0; value < 4; value++) {
            double centre = value == 0 || value == 3 ? ifSame : ifApart;
            into[at + value] = ergodic + remembered * (centre - ergodic) + stay * (into[at + value] - centre);
        }
    }
}
