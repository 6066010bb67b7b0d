package io.regimevol.duration;

import io.regimevol.BadInputException;
import io.regimevol.Smoothed;
import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.chain.ChainWalk;
import io.regimevol.internal.chain.Hazards;
import io.regimevol.internal.chain.TauChoice;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.model.ParameterValues;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * Duration-dependent Markov switching, (3.13) to (3.15) of Maheu and McCurdy (2000): {@code y = mu + phi y[-1] + sigma
 * z}, where {@code sigma = (omega + zeta D)^2} in a regime that has lasted D periods. Immutable and thread-safe.
 *
 * <p>A fit numbers the regimes by their variance, the calmer first. The likelihood is conditional on the first return.
 */
public final class Ddms extends AbstractModel implements UnivariateModel, DurationModel {
    /** Draws that are dropped so that the lagged return is a stationary one. */
    static final int BURN_IN = 2000;

    private final DdmsTables tables;

    Ddms(DdmsSpec spec, Map<String, Double> parameters) {
        super(spec, parameters);
        tables = new DdmsTables(spec.tau(), ParameterValues.toArray(spec, parameters));
        int state = tables.inadmissibleState();
        if (state >= 0) {
            int regime = state % 2 + 1;
            throw new BadInputException("omega_" + regime + " and zeta_" + regime + " give a standard deviation of "
                    + tables.emissions.deviation(state) + " at duration " + Hazards.duration(state)
                    + "; it must be from 1e-70 to 1e70");
        }
    }

    /** Returns the spec with a memory of {@code tau} periods, from 1 to 4,096. The paper uses 25. */
    public static Spec<Ddms> spec(int tau) {
        return new DdmsSpec(Hazards.checkTau(tau));
    }

    /** Returns a spec whose fit also chooses tau, from 2 to 100, by likelihood. It makes no model without a fit. */
    public static Spec<Ddms> specChoosingTau() {
        return new TauChoice<>(Ddms::spec);
    }

    @Override
    public int tau() {
        return tables.chain.tau();
    }

    @Override
    public double hazard(int regime, int duration) {
        return tables.chain.leave(Hazards.state(tables.chain, regime, duration));
    }

    @Override
    public double ergodicProbability(int regime, int duration) {
        return tables.chain.ergodic(Hazards.state(tables.chain, regime, duration));
    }

    /** Returns the shock's standard deviation in a regime that has lasted this long, (3.15). */
    public double volatility(int regime, int duration) {
        return tables.emissions.deviation(Hazards.state(tables.chain, regime, duration));
    }

    /** Returns the long-run variance of a return. */
    public double unconditionalVariance() {
        return tables.unconditionalVariance();
    }

    @Override
    public List<String> stateNames() {
        return Hazards.REGIMES;
    }

    @Override
    public UnivariateFilter newFilter() {
        return new DdmsFilter(this, tables);
    }

    @Override
    public double[][] simulate(int periods, long seed) {
        Checks.simulationLength(spec(), periods);
        RandomGenerator random = Seeds.stream(seed, 0);
        ChainWalk walk = ChainWalk.ergodic(tables.chain);
        double[] returns = new double[periods];
        double value = tables.mu / (1 - tables.phi);
        int state = walk.first(random);
        for (int t = -BURN_IN; t < periods; t++) {
            state = walk.next(state, random);
            value = tables.mu + tables.phi * value + tables.emissions.deviation(state) * random.nextGaussian();
            returns[Math.max(0, t)] = value;
        }
        return new double[][] {returns};
    }

    @Override
    public Smoothed smooth(double[]... columns) {
        try (DdmsLikelihood likelihood = likelihood(columns)) {
            return likelihood.smooth(tables.theta);
        }
    }

    @Override
    public int[] mostLikelyRegimes(double[]... columns) {
        try (DdmsLikelihood likelihood = likelihood(columns)) {
            return likelihood.mostLikelyRegimes(tables.theta);
        }
    }

    private DdmsLikelihood likelihood(double[][] columns) {
        Checks.sample(spec(), columns);
        return new DdmsLikelihood(tau(), columns[0]);
    }
}
