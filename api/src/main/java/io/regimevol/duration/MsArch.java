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
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.model.ParameterValues;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * Markov-switching ARCH, (3.4) to (3.8) of Maheu and McCurdy (2000): {@code y = mu + phi y[-1] + e}, where e has the
 * variance {@code omega + alpha1 e[-1]^2 + ...} and omega belongs to the regime. Immutable and thread-safe.
 *
 * <p>A fit numbers the regimes by omega, the calmer first. The likelihood is conditional on the first return, and takes
 * the squared shocks before it as their long-run mean, so the alphas must sum to less than 1.
 */
public final class MsArch extends AbstractModel implements UnivariateModel, DurationModel {
    private static final int MAX_ORDER = 100;

    private final MsArchSpec structure;
    private final MsArchTables tables;

    MsArch(MsArchSpec spec, Map<String, Double> parameters) {
        super(spec, parameters);
        structure = spec;
        tables = new MsArchTables(spec, ParameterValues.toArray(spec, parameters));
        if (!tables.stationary()) {
            throw new BadInputException("the alphas sum to " + tables.persistence
                    + ", and must sum to less than 1 for the variance to be finite");
        }
    }

    /** Returns the spec with {@code order} ARCH lags, from 0 to 100, and constant transitions. The paper uses 3. */
    public static Spec<MsArch> spec(int order) {
        return spec(order, 1);
    }

    /** Returns the spec whose transitions depend on durations up to {@code tau}, as in the paper's footnote 13. */
    public static Spec<MsArch> spec(int order, int tau) {
        Checks.range("the ARCH order p", order, 0, MAX_ORDER);
        return new MsArchSpec(order, Hazards.checkTau(tau));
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
        return new MsArchFilter(this, tables);
    }

    @Override
    public double[][] simulate(int periods, long seed) {
        Checks.simulationLength(spec(), periods);
        RandomGenerator random = Seeds.stream(seed, 0);
        ChainWalk walk = ChainWalk.ergodic(tables.chain);
        double[] returns = new double[periods];
        double[] squares = tables.startingSquares();
        double value = tables.mu / (1 - tables.phi);
        int state = walk.first(random);
        for (int t = -Ddms.BURN_IN; t < periods; t++) {
            state = walk.next(state, random);
            double shock = Math.sqrt(tables.omegas[state] + tables.arch(squares)) * random.nextGaussian();
            MsArchTables.push(squares, shock * shock);
            value = tables.mu + tables.phi * value + shock;
            returns[Math.max(0, t)] = value;
        }
        return new double[][] {returns};
    }

    @Override
    public Smoothed smooth(double[]... columns) {
        try (MsArchLikelihood likelihood = likelihood(columns)) {
            return likelihood.smooth(tables.theta);
        }
    }

    @Override
    public int[] mostLikelyRegimes(double[]... columns) {
        try (MsArchLikelihood likelihood = likelihood(columns)) {
            return likelihood.mostLikelyRegimes(tables.theta);
        }
    }

    private MsArchLikelihood likelihood(double[][] columns) {
        Checks.sample(spec(), columns);
        return new MsArchLikelihood(structure, columns[0]);
    }
}
